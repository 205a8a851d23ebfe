using System.CommandLine;
using System.Diagnostics;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using PuppeteerSharp;

namespace Cfr.Benchmarks;

/// <summary>The time from a click in the dashboard until its result is drawn, in a real Chromium.</summary>
internal static class DashboardBenchmark
{
    private const int Rounds = 5;
    private const int TimeoutMilliseconds = 600_000;
    private const double MostStepMilliseconds = 200;
    private const double MostSortMilliseconds = 100;

    // A node takes as long to read and draw from a rough solution as from a close one.
    private const string Iterations = "2";

    // Sorting takes as long for any tree, so this one is quick to solve 1,755 times.
    private const string Study = """
        game = "holdem"
        flops = "all"
        pot = 100
        stack = 50

        [ranges]
        oop = "AA, 77, JTs"
        ip = "KK, 55, AQs"

        [flop]
        oop_bet = "25%, a"
        """;

    // The clock starts at the click's own time stamp. It stops in the first task after the frame that has the result.
    private const string StartClock = """
        result => {
          window.drawn = new Promise(resolve => {
            let clicked;
            addEventListener("click", event => clicked = event.timeStamp, { capture: true, once: true });
            const observer = new MutationObserver(() => {
              if (!document.querySelector(result)) return;
              observer.disconnect();
              requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - clicked)));
            });
            observer.observe(document.body, { subtree: true, childList: true, attributes: true });
          });
        }
        """;

    private static readonly string[] SortKeys = ["x", "equity1", "value1", "realization2", "name"];

    public static Command Create()
    {
        var spot = new Argument<string>("SPOT") { Description = "A flop, in which ip may bet after a check" };
        var cache = new Option<string>("--cache")
        {
            Description = "The worker's folder, whose solves later runs reuse",
            Required = true,
        };
        var browser = new Option<string>("--browser")
        {
            Description = "The path of Chromium",
            DefaultValueFactory = _ => "/usr/bin/chromium",
        };
        var command = new Command("dashboard", "Time steps and sorting in the dashboard") { spot, cache, browser };
        command.SetAction((parsed, _) =>
            RunAsync(parsed.GetRequiredValue(spot), parsed.GetRequiredValue(cache), parsed.GetRequiredValue(browser)));
        return command;
    }

    private static async Task<int> RunAsync(string spot, string folder, string browserPath)
    {
        string[] words = LineToRiver(GameFile.Load(spot));
        Directory.CreateDirectory(folder);
        using var worker = new WorkerProcess(folder, "--iterations", Iterations);
        await SolveAsync(worker, spot, folder);

        await using IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = browserPath,
            Args = ["--no-sandbox", "--no-proxy-server"],
            DefaultViewport = new ViewPortOptions { Width = 1440, Height = 900 },
        });
        IPage page = await browser.NewPageAsync();
        page.DefaultTimeout = TimeoutMilliseconds;

        // A solution file stores no river, and solving one again is not drawing.
        string[] toRiverDeal = words[..Array.FindLastIndex(words, IsCard)];
        Task<List<double>> Walk(string job, string[] line) => WalkAsync(page, worker, job, line);
        Console.WriteLine($"Line {string.Join(' ', words)}; milliseconds from click to frame, over {Rounds} rounds");
        await TimeOpeningAsync(page, worker);
        bool[] areMet =
        [
            await ReportAsync("a step in a job", MostStepMilliseconds, () => Walk("flop.toml", words)),
            await ReportAsync("a step in a file", MostStepMilliseconds, () => Walk("flop.solution", toRiverDeal)),
            await ReportAsync("sorting 1,755 flops", MostSortMilliseconds, () => SortAsync(page, worker)),
        ];
        return areMet.All(isMet => isMet) ? 0 : 1;
    }

    private static bool IsCard(string word) => !char.IsLower(word[0]);

    /// <summary>On each street oop checks, ip makes its smallest bet, and oop calls.</summary>
    private static string[] LineToRiver(Game game)
    {
        PokerLine line = game.RequirePoker().FindLine("");
        while (line.Kind is PokerLineKind.Decision or PokerLineKind.Deal)
        {
            if (line.Kind == PokerLineKind.Deal) line = line.After(line.Deck[0]);
            line = line.After("x");
            line = line.After(line.Actions[1]).After("c");
        }
        return line.ToString().Split(' ');
    }

    private static async Task SolveAsync(WorkerProcess worker, string spot, string folder)
    {
        await worker.SendAsync(HttpMethod.Post, "/api/jobs?name=study.toml", Study);
        await worker.DoneAsync("study.toml");
        await worker.SendAsync(HttpMethod.Post, "/api/jobs?name=flop.toml", await File.ReadAllTextAsync(spot));
        await worker.DoneAsync("flop.toml");
        if (File.Exists(Path.Combine(folder, "flop.solution"))) return;

        byte[] file = await worker.Client.GetByteArrayAsync("/api/jobs/flop.toml/solution");
        using var solution = new ByteArrayContent(file);
        using HttpResponseMessage reply = await worker.Client.PostAsync("/api/jobs?name=flop.solution", solution);
        reply.EnsureSuccessStatusCode();
    }

    /// <summary>The worker loads the job's checkpoint if need be, and copies its first street.</summary>
    private static async Task TimeOpeningAsync(IPage page, WorkerProcess worker)
    {
        var clock = Stopwatch.StartNew();
        await LoadAsync(page, $"{worker.Url}/#job=flop.toml");
        Console.WriteLine($"  opening the job for the first time: {clock.ElapsedMilliseconds}");
    }

    /// <summary>A first round is reported apart, since the worker compiles its code during it.</summary>
    private static async Task<bool> ReportAsync(string what, double most, Func<Task<List<double>>> round)
    {
        List<double> first = await round();
        List<double[]> rounds = [];
        for (int count = 0; count < Rounds; count++) rounds.Add([.. await round()]);

        double MedianOf(int click) => rounds.Select(each => each[click]).Median();
        double[] medians = [.. Enumerable.Range(0, first.Count).Select(MedianOf)];
        double slowest = rounds.Max(each => each.Max());
        Console.WriteLine($"  {what}, allowed {most}: slowest {slowest:0}, in the first round {first.Max():0}");
        Console.WriteLine($"    median of each click: {string.Join(' ', medians.Select(median => $"{median:0}"))}");
        return medians.Max() <= most;
    }

    private static async Task<List<double>> WalkAsync(IPage page, WorkerProcess worker, string job, string[] words)
    {
        await LoadAsync(page, $"{worker.Url}/#job={job}");
        List<double> times = [];
        foreach ((int place, string word) in words.Index())
        {
            string button = $"[data-key='{(IsCard(word) ? "card" : "action")} {word}']";
            times.Add(await TimeAsync(page, button, $"[data-line='{string.Join(' ', words[..(place + 1)])}']"));
        }
        return times;
    }

    private static async Task<List<double>> SortAsync(IPage page, WorkerProcess worker)
    {
        const string Route = "#job=study.toml&view=reports";
        if (!page.Url.Contains(Route, StringComparison.Ordinal)) await LoadAsync(page, $"{worker.Url}/{Route}&sort=x");
        await page.WaitForSelectorAsync("table[aria-rowcount='1755']");
        List<double> times = [];
        foreach (string button in SortKeys.Select(key => $"[data-key='sort {key}']"))
        {
            times.Add(await TimeAsync(page, button, $"[aria-sort=descending] {button}"));
            times.Add(await TimeAsync(page, button, $"[aria-sort=ascending] {button}"));
        }
        return times;
    }

    /// <summary>Loads the page afresh, so that it has no node in its memory.</summary>
    private static async Task LoadAsync(IPage page, string url)
    {
        await page.GoToAsync("about:blank");
        await page.GoToAsync(url);
        await page.WaitForSelectorAsync("[data-line='']");
    }

    private static async Task<double> TimeAsync(IPage page, string button, string result)
    {
        await page.EvaluateFunctionAsync(StartClock, result);
        await page.ClickAsync(button);
        return await page.EvaluateExpressionAsync<double>("drawn");
    }
}
