// Where the user is, kept in the URL: the job, the line, an action that awaits its cards, and the jobs overlaid on the chart.

export function here() {
  const keys = new URLSearchParams(location.hash.slice(1));
  return { job: keys.get("job"), line: keys.get("line") ?? "", deal: keys.get("deal"), overlay: keys.getAll("with") };
}

export function link(changes) {
  const { job, line, deal, overlay } = { ...here(), ...changes };
  const keys = [["job", job], ["line", line], ["deal", deal], ...overlay.map(id => ["with", id])];
  return `#${new URLSearchParams(keys.filter(([, value]) => value))}`;
}

export const linkToJob = job => link({ job, line: "", deal: null });

export function go(changes) {
  location.hash = link(changes);
}
