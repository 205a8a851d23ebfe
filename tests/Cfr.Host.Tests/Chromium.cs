using PuppeteerSharp;

namespace Cfr.Host.Tests;

/// <summary>A real browser for the tests of one class, which take turns since it has one clipboard.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IBrowser browser;

    public async ValueTask DisposeAsync()
    {
        if (browser is not null) await browser.DisposeAsync();
    }

    /// <summary>A profile with its own storage and connections. The browser starts on first use.</summary>
    internal async Task<IBrowserContext> NewProfile()
    {
        browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Programs.Require("chromium", "chromium-browser", "google-chrome"),
            Args =
            [
                // The sandbox cannot start as root, which is how CI runs.
                "--no-sandbox",

                // The browser sees the worker's own page and nothing else.
                "--no-proxy-server",
                "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
            ],
            DefaultViewport = new ViewPortOptions { Width = Tab.WideWindow, Height = Tab.WindowHeight },
            Timeout = Tab.TimeoutMilliseconds,
        });
        return await browser.CreateBrowserContextAsync();
    }
}
