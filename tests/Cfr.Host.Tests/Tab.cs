using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Cfr.Host.Tests;

/// <summary>The dashboard in a real Chromium, with all that its console complains of.</summary>
internal sealed class Tab(IBrowser browser, IPage page, ConcurrentQueue<string> errors) : IAsyncDisposable
{
    private static readonly string[] Clipboard = ["clipboardReadWrite", "clipboardSanitizedWrite"];

    public IPage Page => page;

    public IReadOnlyCollection<string> Errors => errors;

    public static async Task<Tab> Open(string url)
    {
        // The sandbox cannot start as root, which is how CI runs. The browser sees the worker's own page and nothing else.
        IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Programs.Require("chromium", "chromium-browser", "google-chrome"),
            Args = ["--no-sandbox", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""],
            DefaultViewport = new ViewPortOptions { Width = 1440, Height = 1000 },
            Timeout = 120_000,
        });
        IPage page = await browser.NewPageAsync();
        ConcurrentQueue<string> errors = [];
        page.DefaultTimeout = 120_000;
        page.PageError += (_, error) => errors.Enqueue(error.Message);
        page.Console += (_, entry) =>
        {
            if (entry.Message.Type == ConsoleType.Error) errors.Enqueue(entry.Message.Text);
        };
        await page.Client.SendAsync("Browser.grantPermissions", new { permissions = Clipboard });
        await page.GoToAsync(url);
        return new Tab(browser, page, errors);
    }

    public Task Until(string condition) => page.WaitForExpressionAsync(condition, new WaitForFunctionOptions { PollingInterval = 25 });

    public Task Shows(string selector, string text) =>
        page.WaitForFunctionAsync("(selector, text) => document.querySelector(selector)?.textContent.includes(text)", new WaitForFunctionOptions { PollingInterval = 25 }, selector, text);

    public Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(node => node.innerText.trim())", selector);

    /// <summary>A redraw may replace the element between finding it and aiming at it, and then the new one is clicked.</summary>
    public async Task Click(string selector, int tries = 5)
    {
        await page.WaitForSelectorAsync(selector, new WaitForSelectorOptions { Visible = true });
        try
        {
            await page.ClickAsync(selector);
        }
        catch (PuppeteerException) when (tries > 1)
        {
            await Click(selector, tries - 1);
        }
    }

    public Task Press(string key) => Click($"[data-key='{key}']");

    public Task Drop(string name, string text) => page.EvaluateFunctionAsync(
        """
        (name, text) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }
        """, name, text);

    /// <summary>Checks that the view fits wide and narrow windows. If CFR_SCREENSHOTS names a folder, it is pictured there, light and dark.</summary>
    public async Task Inspect(string view)
    {
        foreach ((int width, string scheme) in new[] { (400, "light"), (1440, "dark"), (1440, "light") })
        {
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 1000 });
            await page.EmulateMediaFeaturesAsync([new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme }]);
            await Until("document.documentElement.scrollWidth <= innerWidth");
            if (Environment.GetEnvironmentVariable("CFR_SCREENSHOTS") is not { } folder) continue;
            await Task.Delay(300);
            await page.ScreenshotAsync(Path.Combine(Directory.CreateDirectory(folder).FullName, $"{view}-{width}-{scheme}.png"), new ScreenshotOptions { FullPage = width < 1000 });
        }
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();
}
