using System.Text;
using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Output;

namespace Cfr.Host.Cluster;

/// <summary>
/// The studies whose owners want other nodes to solve flops. Each is a file, help/ID, with the study's plan. It
/// outlives its owner, so the other nodes go on while the job is taken over.
/// </summary>
internal sealed class HelpRequests(StateFolder state)
{
    private string Folder => Path.Combine(state.Root, "help");

    public bool Exists(string id) => Path.GetFileName(id) == id && File.Exists(Path.Combine(Folder, id));

    /// <summary>If the disk refuses, the owner solves the study alone.</summary>
    public void Write(string id, StudyPlan plan) => DiskError.Try(() =>
    {
        Directory.CreateDirectory(Folder);
        using var file = OutputFile.Fenced(Path.Combine(Folder, id), state.Scratch.Folder);
        file.Replace(stream => stream.Write(Encoding.UTF8.GetBytes(Json.Text(plan))));
    });

    public void Delete(string id)
    {
        if (Exists(id)) DiskError.Try(() => File.Delete(Path.Combine(Folder, id)));
    }

    /// <summary>The plans as JSON, by the ids of the studies that are still jobs.</summary>
    public Dictionary<string, string> ReadAll()
    {
        Dictionary<string, string> plans = [];
        if (!Directory.Exists(Folder)) return plans;
        foreach (string path in Directory.GetFiles(Folder))
        {
            // A request may be withdrawn while it is read.
            string id = Path.GetFileName(path);
            if (state.IsShared(id)) DiskError.Try(() => plans[id] = File.ReadAllText(path));
        }
        return plans;
    }
}
