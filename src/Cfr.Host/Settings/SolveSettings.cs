using System.Collections.Immutable;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>
/// The solve options as their user typed them. Flags, query parameters and a job's stored settings all use these names.
/// </summary>
internal sealed class SolveSettings
{
    /// <summary>The value that lifts a limit, also one that the worker's defaults set.</summary>
    public const string NoLimit = "none";

    private const int MostShards = 64;
    private const int MostThreads = 1024;
    private const long MostPlays = 1_000_000_000;

    public static readonly string[] Keys =
    [
        "algorithm", "iterations", "target", "time", "form", "precision", "threads", "concept", "current", "seed",
        "plays",
    ];

    /// <summary>The keys of a job, which in a cluster may be split into shards.</summary>
    public static readonly string[] JobKeys = [.. Keys, "shards"];

    /// <summary>The keys that stop a solve.</summary>
    public static readonly string[] Limits = ["target", "iterations", "time"];

    /// <summary>Checks every value.</summary>
    public SolveSettings(IEnumerable<KeyValuePair<string, string>> given)
    {
        Given = ImmutableSortedDictionary.CreateRange(StringComparer.Ordinal, given);
        foreach ((string key, string text) in Given)
        {
            if (key == "shards") Shards = (int)Quantities.Count(key, text, least: 1, MostShards);
            else if (Limits.Contains(key)) Stop = WithLimit(Stop, key, text);
            else Options = WithOption(Options, key, text);
        }
    }

    public static SolveSettings None { get; } = new([]);

    public ImmutableSortedDictionary<string, string> Given { get; }

    public SolverOptions Options { get; } = new();

    public StopRule Stop { get; } = new();

    public int Shards { get; } = 1;

    /// <summary>The keys of the limits among some reasons to stop. Other reasons are left out.</summary>
    public static string[] KeysOf(IEnumerable<StopReason> reasons) =>
        [.. Limits.Intersect(reasons.Select(Quantities.NameOf))];

    /// <summary>These settings, with the defaults filling in what they leave out.</summary>
    public SolveSettings Over(SolveSettings defaults) => new(defaults.Given.SetItems(Given));

    public SolveSettings Without(string key) => new(Given.Remove(key));

    private static StopRule WithLimit(StopRule stop, string key, string text)
    {
        if (text == NoLimit) return stop;
        if (key == "iterations") return stop with { Iterations = Quantities.Count(key, text, least: 0, long.MaxValue) };
        if (key == "time") return stop with { Time = Quantities.Duration(key, text) };
        (double target, bool isPercent) = Quantities.Target(key, text);
        return isPercent ? stop with { TargetPercent = target } : stop with { Target = target };
    }

    private static SolverOptions WithOption(SolverOptions options, string key, string text) => key switch
    {
        "algorithm" => options with { Algorithm = Algorithm.Parse(text) },
        "form" => options with { Form = Quantities.Choice<GameForm>(key, text) },
        "precision" => options with { Precision = ParsePrecision(text) },
        "concept" => options with { Concept = Quantities.Choice<Concept>(key, text) },
        "current" => options with { Current = Quantities.Truth(key, text) },
        "threads" => options with { Threads = (int)Quantities.Count(key, text, least: 1, MostThreads) },
        "seed" => options with { Seed = Quantities.Count(key, text, least: 0, long.MaxValue) },
        "plays" => options with { Plays = Quantities.Count(key, text, least: 2, MostPlays) },
        _ => throw new InputException(key, "there is no such option", Spelling.Suggest(key, JobKeys)),
    };

    private static int ParsePrecision(string text) => text switch
    {
        "64" => 64,
        "32" => 32,
        "16" => 16,
        _ => throw Quantities.Refuse("precision", text, "Give 64, 32 or 16"),
    };
}
