using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Cfr.Host.Tests;

/// <summary>The dashboard in a real Chromium, with the errors that its console logs.</summary>
internal sealed class Tab(IBrowser browser, IPage page, ConcurrentQueue<string> errors) : IAsyncDisposable
{
    private const int TimeoutMilliseconds = 120_000;
    private const int PollMilliseconds = 25;
    private const int RedrawMilliseconds = 300;
    private const int MostClickAttempts = 5;

    private const int WideWindow = 1440;
    private const int NarrowWindow = 400;
    private const int WindowHeight = 1000;

    private static readonly string[] ClipboardPermissions = ["clipboardReadWrite", "clipboardSanitizedWrite"];

    // The tab stays in the last of these.
    private static readonly (int Width, string ColorScheme)[] Layouts =
        [(NarrowWindow, "light"), (WideWindow, "dark"), (WideWindow, "light")];

    public IPage Page => page;

    public IReadOnlyCollection<string> Errors => errors;

    private static WaitForFunctionOptions Polling => new() { PollingInterval = PollMilliseconds };

    public static async Task<Tab> Open(string url)
    {
        IBrowser browser = await Launch();
        IPage page = await browser.NewPageAsync();
        page.DefaultTimeout = TimeoutMilliseconds;

        ConcurrentQueue<string> errors = [];
        page.PageError += (_, error) => errors.Enqueue(error.Message);
        page.Console += (_, entry) =>
        {
            if (entry.Message.Type == ConsoleType.Error)
                errors.Enqueue(entry.Message.Text);
        };

        await page.Client.SendAsync("Browser.grantPermissions", new { permissions = ClipboardPermissions });
        await page.GoToAsync(url);
        return new Tab(browser, page, errors);
    }

    /// <summary>Waits for a JavaScript expression to be true.</summary>
    public Task WaitUntil(string condition) => page.WaitForExpressionAsync(condition, Polling);

    /// <summary>Waits for the first element that matches a selector to contain a text.</summary>
    public Task WaitForText(string selector, string text)
    {
        const string HasText = "(selector, text) => document.querySelector(selector)?.textContent.includes(text)";
        return page.WaitForFunctionAsync(HasText, Polling, selector, text);
    }

    /// <summary>The text of each element that matches a selector.</summary>
    public Task<string[]> Texts(string selector) => page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(node => node.innerText.trim())", selector);

    public async Task Click(string selector)
    {
        for (int attempt = 1; ; attempt++)
        {
            await page.WaitForSelectorAsync(selector, new WaitForSelectorOptions { Visible = true });
            try
            {
                await page.ClickAsync(selector);
                return;
            }
            catch (PuppeteerException) when (attempt < MostClickAttempts)
            {
                // A redraw may replace the element between finding it and clicking it. The new one is clicked next.
            }
        }
    }

    /// <summary>Clicks the element with this data-key.</summary>
    public Task ClickKey(string key) => Click($"[data-key='{key}']");

    public Task DropFile(string name, string text)
    {
        const string Drop = """
            (name, text) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], name));
              document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            }
            """;
        return page.EvaluateFunctionAsync(Drop, name, text);
    }

    /// <summary>
    /// Checks that the view fits wide and narrow windows. If CFR_SCREENSHOTS names a folder, it also saves pictures of
    /// the view there, light and dark.
    /// </summary>
    public async Task CheckLayouts(string view)
    {
        string? folder = Environment.GetEnvironmentVariable("CFR_SCREENSHOTS");
        foreach ((int width, string colorScheme) in Layouts)
        {
            var preference = new MediaFeatureValue
            {
                MediaFeature = MediaFeature.PrefersColorScheme,
                Value = colorScheme,
            };
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = WindowHeight });
            await page.EmulateMediaFeaturesAsync([preference]);
            await WaitUntil("document.documentElement.scrollWidth <= innerWidth");
            if (folder is null) continue;

            Directory.CreateDirectory(folder);
            string path = Path.Combine(folder, $"{view}-{width}-{colorScheme}.png");
            await Task.Delay(RedrawMilliseconds);
            await page.ScreenshotAsync(path, new ScreenshotOptions { FullPage = width == NarrowWindow });
        }
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    private static Task<IBrowser> Launch() => Puppeteer.LaunchAsync(new LaunchOptions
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
        DefaultViewport = new ViewPortOptions { Width = WideWindow, Height = WindowHeight },
        Timeout = TimeoutMilliseconds,
    });
}
