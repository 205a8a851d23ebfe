using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Cfr.Host.Tests;

/// <summary>The dashboard in a real Chromium, driven by the mouse and the keyboard.</summary>
internal sealed class Tab(IPage page, ConcurrentQueue<string> errors)
{
    public const int WideWindow = 1440;
    public const int NarrowWindow = 390;
    public const int WindowHeight = 900;

    // Gives the middle of an element that can be clicked there, or null. The page may still move before the click
    // lands, so a press or a click on anything else is stopped, and `hasHit` tells whether the element got its click.
    private const string Aim = """
        selector => {
          window.stopAiming?.abort();
          const element = document.querySelector(selector);
          if (!element || element.disabled) return null;
          element.scrollIntoView({ block: "nearest", inline: "nearest" });
          const { left, top, width, height } = element.getBoundingClientRect();
          const [x, y] = [left + width / 2, top + height / 2];
          if (!element.contains(document.elementFromPoint(x, y))) {
            element.scrollIntoView({ block: "center" });
            return null;
          }

          window.hasHit = false;
          window.stopAiming = new AbortController();
          function guard(event) {
            const isOnTarget = Boolean(event.target.closest(selector));
            if (!isOnTarget) event.stopPropagation();
            if (!isOnTarget && event.type === "click") event.preventDefault();
            if (event.type !== "click") return;
            window.hasHit = isOnTarget;
            window.stopAiming.abort();
          }
          for (const type of ["pointerdown", "click"]) {
            addEventListener(type, guard, { capture: true, signal: window.stopAiming.signal });
          }
          return [x, y];
        }
        """;

    private static readonly string[] DragEvents = ["dragEnter", "dragOver", "drop"];

    public static int TimeoutMilliseconds => (int)Wait.Timeout.TotalMilliseconds;

    public IPage Page => page;

    public IReadOnlyCollection<string> Errors => errors;

    public static async Task<Tab> Open(IBrowserContext profile, string url)
    {
        IPage page = await profile.NewPageAsync();
        page.DefaultTimeout = TimeoutMilliseconds;
        page.DefaultNavigationTimeout = TimeoutMilliseconds;

        ConcurrentQueue<string> errors = [];
        page.PageError += (_, error) => errors.Enqueue(error.Message);
        page.Console += (_, entry) =>
        {
            if (entry.Message.Type == ConsoleType.Error)
                errors.Enqueue(entry.Message.Text);
        };
        await page.GoToAsync(url);
        return new Tab(page, errors);
    }

    public Task<T> Evaluate<T>(string expression) => page.EvaluateExpressionAsync<T>(expression);

    /// <summary>Waits for a JavaScript expression to be true.</summary>
    public Task WaitUntil(string condition) => Eventually(() => Evaluate<bool>($"Boolean({condition})"), condition);

    public Task WaitFor(string selector) => WaitUntil($"document.querySelector(`{selector}`)");

    public Task WaitForNo(string selector) => WaitUntil($"!document.querySelector(`{selector}`)");

    /// <summary>Waits for an element that matches a selector to contain a text.</summary>
    public Task WaitForText(string selector, string text) => Eventually(
        async () => (await Texts(selector)).Any(found => found.Contains(text, StringComparison.Ordinal)),
        $"{selector} has \"{text}\"");

    /// <summary>Waits until the view shows the node, the report or the tree at this line.</summary>
    public Task WaitForLine(string line) => WaitFor($"[data-line='{line}']");

    /// <summary>The text of each element that matches a selector, with single blanks between its words.</summary>
    public Task<string[]> Texts(string selector) => page.EvaluateFunctionAsync<string[]>(
        @"all => [...document.querySelectorAll(all)].map(each => each.innerText.trim().replace(/\s+/g, ' '))",
        selector);

    public Task<string[]> Attributes(string selector, string name) => page.EvaluateFunctionAsync<string[]>(
        "(all, name) => [...document.querySelectorAll(all)].map(each => each.getAttribute(name))", selector, name);

    public Task<string> ValueOf(string selector) => Evaluate<string>($"document.querySelector(`{selector}`).value");

    public Task WaitForFocus(string selector) => WaitUntil($"document.activeElement.matches(`{selector}`)");

    /// <summary>Goes to another fragment of the URL, without a reload.</summary>
    public Task GoTo(string route) => page.EvaluateFunctionAsync("route => { location.hash = route; }", route);

    public Task Click(string selector) => Eventually(
        async () =>
        {
            if (await page.EvaluateFunctionAsync<decimal[]>(Aim, selector) is not [decimal x, decimal y]) return false;
            await page.Mouse.ClickAsync(x, y);
            return await Evaluate<bool>("hasHit");
        },
        $"{selector} takes a click");

    /// <summary>Clicks the element with this data-key.</summary>
    public Task ClickKey(string key) => Click($"[data-key='{key}']");

    /// <summary>Moves the mouse to a share of an element's width, at half its height.</summary>
    public async Task PointAt(string selector, decimal share = 0.5m)
    {
        BoundingBox box = await (await page.QuerySelectorAsync(selector)).BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + (share * box.Width), box.Y + (box.Height / 2));
    }

    /// <summary>Clicks actions or cards in turn, from the line that is shown.</summary>
    public async Task Walk(string from, params string[] words)
    {
        string line = from;
        await WaitForLine(line);
        foreach (string word in words)
        {
            await ClickKey(char.IsLower(word[0]) ? $"action {word}" : $"{(word.Length == 2 ? "card" : "flop")} {word}");
            line = $"{line} {word}".Trim();
            await WaitForLine(line);
        }
    }

    public async Task Press(params string[] keys)
    {
        foreach (string key in keys) await page.Keyboard.PressAsync(key);
    }

    /// <summary>Replaces what a field holds.</summary>
    public async Task Fill(string selector, string text)
    {
        await SelectAll(selector);
        if (text.Length > 0) await page.Keyboard.SendCharacterAsync(text);
        else await Press("Backspace");
    }

    public Task<string> Clipboard() => Evaluate<string>("navigator.clipboard.readText()");

    /// <summary>Replaces what a field holds with this text, or else with what is on the clipboard.</summary>
    public async Task Paste(string selector, string text = null)
    {
        if (text is not null) await page.EvaluateFunctionAsync("text => navigator.clipboard.writeText(text)", text);
        await SelectAll(selector);
        await page.Client.SendAsync("Input.dispatchKeyEvent", new { type = "keyDown", commands = new[] { "paste" } });
    }

    /// <summary>Drags files or folders from the desktop onto the page.</summary>
    public async Task Drop(params string[] paths)
    {
        var data = new { items = Array.Empty<object>(), files = paths, dragOperationsMask = 1 };
        await WaitFor("header");
        foreach (string type in DragEvents)
            await page.Client.SendAsync("Input.dispatchDragEvent", new { type, x = 100, y = 300, data });
    }

    public Task Resize(int width, int height = WindowHeight) =>
        page.SetViewportAsync(new ViewPortOptions { Width = width, Height = height });

    /// <summary>Whether there are such elements, and all lie within the window with nothing over them.</summary>
    public Task<bool> AreInView(string selector) => page.EvaluateFunctionAsync<bool>(
        """
        selector => {
          const all = [...document.querySelectorAll(selector)];
          return all.length > 0 && all.every(element => {
            const { left, top, right, bottom } = element.getBoundingClientRect();
            const corners = [[left + 4, top + 4], [right - 4, bottom - 4]];
            return corners.every(corner => element.contains(document.elementFromPoint(...corner)));
          });
        }
        """,
        selector);

    /// <summary>
    /// Checks that the view needs no sideways scrolling, narrow or wide. If CFR_SCREENSHOTS names a folder, it also
    /// saves pictures of the view there, light and dark.
    /// </summary>
    public async Task CheckLayouts(string view)
    {
        const string Fits = "[document.documentElement, document.querySelector('main')]"
            + ".every(element => element.scrollWidth <= element.clientWidth)";
        foreach (int width in new[] { NarrowWindow, WideWindow })
        {
            await Resize(width);
            await WaitUntil($"innerWidth === {width} && {Fits}");
            if (Environment.GetEnvironmentVariable("CFR_SCREENSHOTS") is { } folder)
                await SavePictures(Path.Combine(Directory.CreateDirectory(folder).FullName, $"{view}-{width}"), width);
        }
    }

    private async Task SavePictures(string stem, int width)
    {
        foreach (string scheme in new[] { "dark", "light" })
        {
            var preference = new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme };
            await page.EmulateMediaFeaturesAsync([preference]);
            await page.ScreenshotAsync($"{stem}-{scheme}.png", new() { FullPage = width == NarrowWindow });
        }
    }

    private async Task SelectAll(string selector)
    {
        await WaitFor(selector);
        await page.EvaluateFunctionAsync(
            "selector => { const field = document.querySelector(selector); field.focus(); field.select(); }", selector);
    }

    private async Task Eventually(Func<Task<bool>> condition, string description)
    {
        try
        {
            await Wait.Until(condition);
        }
        catch (Xunit.Sdk.FailException)
        {
            string shown = string.Concat(await Texts("body"));
            Assert.Fail($"It never held that {description}.\n{page.Url}\n{string.Join('\n', errors)}\n{shown}");
        }
    }
}
