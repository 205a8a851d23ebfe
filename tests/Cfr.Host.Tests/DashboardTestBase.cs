using System.Text.Json.Nodes;
using PuppeteerSharp;

namespace Cfr.Host.Tests;

/// <summary>A worker, and tabs that share one browser profile. No test may leave an error in a tab's console.</summary>
public abstract class DashboardTestBase(Chromium chromium) : WorkerTestBase, IClassFixture<Chromium>, IAsyncDisposable
{
    private static readonly string[] ClipboardPermissions = ["clipboardReadWrite", "clipboardSanitizedWrite"];

    private readonly List<Tab> tabs = [];
    private IBrowserContext profile;

    private protected HttpWorker Worker { get; private set; }

    // The worker passes over hidden folders.
    private string Downloads => Folder[".downloads"];

    public async ValueTask DisposeAsync()
    {
        if (profile is not null) await profile.CloseAsync();
        Dispose();
        GC.SuppressFinalize(this);

        // Chromium logs every refused request, and many tests ask for those.
        IEnumerable<string> errors = tabs.SelectMany(tab => tab.Errors);
        Assert.All(errors, error => Assert.StartsWith("Failed to load resource", error));
    }

    private protected static string Percent(JsonNode share, string digits = "0.0") =>
        $"{(100 * (double)share).ToString(digits, null)}%";

    private protected void StartWorker(params string[] flags) =>
        Worker = new HostedWorker(Folder.Root, ["--threads", "1", .. flags]);

    private protected void StartWorkerProcess(params string[] options) =>
        Worker = new WorkerProcess(Folder.Root, ["--threads", "1", .. options]);

    /// <param name="route">The URL's fragment.</param>
    private protected async Task<Tab> Open(string route = "")
    {
        profile ??= await NewProfile();
        Tab tab = await Tab.Open(profile, $"{Worker.Url}/#{route}");
        tabs.Add(tab);
        return tab;
    }

    private protected Task<JsonNode> NodeOf(string id, string line) => Worker.Get($"/api/jobs/{id}/node?line={line}");

    /// <summary>Writes a file where the worker does not look, and returns its path.</summary>
    private protected string FileToDrop(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Folder[$".drop/{name}"]));
        return Folder.Write($".drop/{name}", text);
    }

    /// <summary>Waits for a download, and returns its path. The browser names the file once it is whole.</summary>
    private protected async Task<string> Downloaded(string name)
    {
        string path = Path.Combine(Downloads, name);
        await Wait.Until(() => new FileInfo(path) is { Exists: true, Length: > 0 });
        return path;
    }

    private protected override void StopProcesses() => Worker?.Dispose();

    private async Task<IBrowserContext> NewProfile()
    {
        IBrowserContext created = await chromium.NewProfile();
        ICDPSession session = await created.Browser.CreateCDPSessionAsync();
        await session.SendAsync(
            "Browser.grantPermissions", new { permissions = ClipboardPermissions, browserContextId = created.Id });
        await session.SendAsync(
            "Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = Downloads, browserContextId = created.Id });
        return created;
    }
}
