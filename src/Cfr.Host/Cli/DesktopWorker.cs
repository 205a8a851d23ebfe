using System.Diagnostics;
using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Settings;
using Microsoft.Extensions.Configuration;

namespace Cfr.Host.Cli;

/// <summary>
/// What a double click starts: a worker on a folder in the user's home, and its dashboard in the browser. If that
/// worker is already running, only the dashboard is opened.
/// </summary>
internal sealed class DesktopWorker(Terminal terminal)
{
    private const string FolderName = "Cfr";
    private const string AnyFreePort = "http://127.0.0.1:0";

    // While a worker that was started this way runs, it holds this file's lock, and the file holds its address.
    private const string AddressFileName = "address";

    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    public async Task RunAsync()
    {
        string folder = CreateFolder();
        WorkerConfiguration settings = ReadSettings(folder, flags: []);
        var options = new WorkerOptions(folder, settings);
        Directory.CreateDirectory(options.StateFolder);
        string addressPath = Path.Combine(options.StateFolder, AddressFileName);

        using OutputFile? addressFile = TryLock(addressPath);
        if (addressFile is null)
        {
            Uri running = await WaitForAddressAsync(addressPath);
            terminal.Print([$"Cfr is already serving {folder}."]);
            OpenDashboard(running);
            return;
        }

        void Announce(ICollection<string> urls)
        {
            Uri dashboard = DashboardAt(urls.First());
            addressFile.Replace(file => file.Write(Encoding.UTF8.GetBytes(dashboard.AbsoluteUri)));
            terminal.Print([$"Cfr is solving the games in {folder}."]);
            OpenDashboard(dashboard);
            terminal.Print(["Press Ctrl-C to save the jobs and stop. Run cfr --help to see the other commands."]);
        }

        // A worker that crashed has left its address.
        File.Delete(addressPath);
        try
        {
            await WorkerHost.RunAsync(options, Announce, CancellationToken.None);
        }
        catch (AddressTakenException) when (settings["urls"] is null)
        {
            var onFreePort = new WorkerOptions(folder, ReadSettings(folder, new() { ["urls"] = AnyFreePort }));
            await WorkerHost.RunAsync(onFreePort, Announce, CancellationToken.None);
        }
        finally
        {
            DiskError.Try(() => File.Delete(addressPath));
        }
    }

    private static string CreateFolder()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        const string Cure = "Name a folder of your choice with cfr serve DIR";
        if (home.Length == 0) throw new InputException("cfr", "you have no home folder", Cure);

        string folder = Path.Combine(home, FolderName);
        if (File.Exists(folder))
            throw new InputException(folder, "this is a file, where Cfr needs a folder", "Move it elsewhere");
        if (!DiskError.Try(() => Directory.CreateDirectory(folder)))
            throw new InputException(folder, "this folder cannot be made", Cure);
        return folder;
    }

    /// <summary>After a double click the current folder can be any, so appsettings.json is in the served one.</summary>
    private static WorkerConfiguration ReadSettings(string folder, Dictionary<string, string> flags) =>
        new(folder, new ConfigurationBuilder().AddEnvironmentVariables().Build(), flags);

    private static OutputFile? TryLock(string path)
    {
        try
        {
            return OutputFile.Lock(path);
        }
        catch (FileInUseException)
        {
            return null;
        }
    }

    /// <summary>The other worker may have been started only a moment ago.</summary>
    private static async Task<Uri> WaitForAddressAsync(string path)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < StartTimeout)
        {
            string address = "";
            DiskError.Try(() => address = File.ReadAllText(path));
            if (Uri.TryCreate(address, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https") return url;
            await Task.Delay(PollInterval);
        }
        throw new InputException(path, "another Cfr is starting or stopping", "Try again in a moment");
    }

    /// <summary>A browser cannot open the address that stands for all of a machine's.</summary>
    private static Uri DashboardAt(string url)
    {
        var address = new UriBuilder(url);
        if (address.Host is "0.0.0.0" or "[::]") address.Host = "localhost";
        return address.Uri;
    }

    private void OpenDashboard(Uri dashboard)
    {
        bool isOpened = Desktop.TryOpen(dashboard);
        terminal.Print([isOpened ? $"The dashboard is at {dashboard}" : $"Open {dashboard} in your browser."]);
    }
}
