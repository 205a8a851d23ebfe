using System.Collections.Immutable;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>The solve options as their user typed them. Flags, query parameters and a job's stored settings all use these names.</summary>
internal sealed class SolveSettings
{
    /// <summary>The value that lifts a limit, also one that the worker's defaults set.</summary>
    public const string NoLimit = "none";

    private const int MostShards = 64;

    public static readonly string[] Keys = ["algorithm", "iterations", "target", "time", "precision", "threads", "concept", "current"];

    /// <summary>A job in a cluster has one more.</summary>
    public static readonly string[] JobKeys = [.. Keys, "shards"];

    /// <summary>The keys that stop a solve, in the order of <see cref="StopReason"/>.</summary>
    public static readonly string[] Limits = ["target", "iterations", "time"];

    /// <summary>Checks every value.</summary>
    public SolveSettings(IEnumerable<KeyValuePair<string, string>> given)
    {
        Given = ImmutableSortedDictionary.CreateRange(StringComparer.Ordinal, given);
        foreach ((string key, string text) in Given)
        {
            switch (key)
            {
                case var _ when text == NoLimit && Limits.Contains(key):
                    break;
                case "algorithm":
                    Options = Options with { Algorithm = Algorithm.Parse(text) };
                    break;
                case "precision":
                    Options = Options with { Precision = text is "64" or "32" or "16" ? (int)Quantities.Count(key, text, 16, 64) : throw Quantities.Refuse(key, text, "Give 64, 32 or 16") };
                    break;
                case "concept":
                    Options = Options with { Concept = Quantities.Choice<Concept>(key, text) };
                    break;
                case "current":
                    Options = Options with { Current = Quantities.Truth(key, text) };
                    break;
                case "shards":
                    Shards = (int)Quantities.Count(key, text, 1, MostShards);
                    break;
                case "threads":
                    Options = Options with { Threads = (int)Quantities.Count(key, text, 1, 1024) };
                    break;
                case "iterations":
                    Stop = Stop with { Iterations = Quantities.Count(key, text, 0, long.MaxValue) };
                    break;
                case "time":
                    Stop = Stop with { Time = Quantities.Duration(key, text) };
                    break;
                case "target":
                    (double target, bool isPercent) = Quantities.Target(key, text);
                    Stop = isPercent ? Stop with { TargetPercent = target } : Stop with { Target = target };
                    break;
                default:
                    throw new InputException(key, "there is no such option", Spelling.Suggest(key, JobKeys));
            }
        }
    }

    public static SolveSettings None { get; } = new([]);

    public ImmutableSortedDictionary<string, string> Given { get; }

    public SolverOptions Options { get; } = new();

    public StopRule Stop { get; } = new();

    public int Shards { get; } = 1;

    /// <summary>These settings, with the others' filling in what they leave out.</summary>
    public SolveSettings Over(SolveSettings defaults) => new(defaults.Given.SetItems(Given));
}
