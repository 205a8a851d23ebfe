// What the page shows, kept in the URL's fragment. A route has:
//   job      the id of the chosen job, or null
//   flop     the chosen flop of a study, or null
//   line     the actions and cards that lead to the node shown
//   deal     an action that ends the round and whose cards are still to be chosen, or null
//   overlay  the ids of the other jobs on the chart

const FirstNode = { line: "", deal: null };

export function currentRoute() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return {
    job: parameters.get("job"),
    flop: parameters.get("flop"),
    line: parameters.get("line") ?? "",
    deal: parameters.get("deal"),
    overlay: parameters.getAll("with"),
  };
}

/** Goes to the current route with these fields changed. */
export function navigate(changes) {
  location.hash = linkWith(changes);
}

export function navigateToJob(id) {
  navigate({ job: id, flop: null, ...FirstNode });
}

/** With null, it goes back to the study's list of flops. */
export function navigateToFlop(flop) {
  navigate({ flop, ...FirstNode });
}

export function navigateToFirstNode() {
  navigate(FirstNode);
}

export function linkToJob(id) {
  return linkWith({ job: id, flop: null, ...FirstNode });
}

function linkWith(changes) {
  const route = { ...currentRoute(), ...changes };
  const parameters = new URLSearchParams();
  for (const key of ["job", "flop", "line", "deal"]) {
    if (route[key]) parameters.append(key, route[key]);
  }
  for (const id of route.overlay) {
    if (id) parameters.append("with", id);
  }
  return `#${parameters}`;
}
