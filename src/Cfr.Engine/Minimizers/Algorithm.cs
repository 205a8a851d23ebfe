using Cfr.Common;
using Cfr.Engine.Minimizers;

namespace Cfr.Engine;

/// <summary>
/// A member of the Lagrangian hedging family, written <c>NAME[:key=value,…]</c>, such as <c>pcfr+:gamma=4</c>.
/// </summary>
public sealed class Algorithm
{
    private const string DefaultName = "olh+";
    private const string SampledName = "mccfr";

    private static readonly Rule PredictiveCfrPlus = new() { Plus = true, Prediction = Prediction.Last, Gamma = 2 };

    private static readonly OrderedDictionary<string, Rule> RulesByName = new()
    {
        [DefaultName] = new()
        {
            Plus = true,
            Prediction = Prediction.Fitted,
            Weight = 1.3,
            Memory = 0.85,
            Alpha = 1.75,
            Gamma = 4,
        },
        ["olh"] = new() { Prediction = Prediction.Last },
        ["cfr"] = new(),
        ["cfr+"] = new() { Plus = true, Gamma = 1 },
        ["linear"] = new() { Alpha = 1, Beta = 1, Gamma = 1 },
        ["dcfr"] = new() { Alpha = 1.5, Beta = 0, Gamma = 2 },
        ["dcfr+"] = new() { Plus = true, Alpha = 1.5, Gamma = 4 },
        ["pcfr+"] = PredictiveCfrPlus,
        ["sapcfr+"] = PredictiveCfrPlus with { Weight = 1.0 / 3 },
        ["pdcfr+"] = PredictiveCfrPlus with { Alpha = 2.3, Gamma = 5 },
        ["hedge"] = new() { Potential = PotentialChoice.Find("exp")! },
        [SampledName] = PredictiveCfrPlus with { Sampling = SamplingScheme.External, Updates = Updates.Simultaneous },
    };

    // Chosen with "bench steady"; docs/performance.md has the figures and the margins. The discount forgets the first
    // rounds' regret. If it went on, regret would stay so small that some hands' play would oscillate. The
    // stride is no whole number, so that it does not fall in step with play that repeats every few rounds.
    private static readonly Rule DefaultOnPublicTree = new()
    {
        Potential = PotentialChoice.Polynomial(3),
        Plus = true,
        Prediction = Prediction.Fitted,
        Weight = 0.5,
        Alpha = 1,
        Fade = 12,
        Gamma = 2.5,
        Stride = 2.7,
        Predict = PredictedStreets.Early,
        Skip = 0.1,
    };

    // With few hands, play swings widely between rounds, and an average that favours recent rounds or leaves some
    // out swings with it. A small game's iterations cost little, so it takes a smoother average.
    private static readonly Rule DefaultOnSmallPublicTree = DefaultOnPublicTree with { Gamma = 1.25, Stride = 1 };

    // Chosen with "bench convergence". It is not for trees, where it starts more slowly and may not settle.
    private static readonly Rule DefaultOnZeroSumTable = new()
    {
        Plus = true,
        Prediction = Prediction.Smoothed,
        Weight = 3,
        Memory = 0.87,
        Alpha = 1.8,
        Gamma = 8,
    };

    // The values of outcome sampling are so noisy that clipping would discard most of the negative regret.
    private static readonly Rule OutcomeSampling =
        RulesByName[SampledName] with { Plus = false, Alpha = 1.5, Beta = 0.5 };

    private readonly string name;
    private readonly string settings;

    private Algorithm(string name, string settings)
    {
        this.name = name;
        this.settings = settings;
    }

    /// <summary>Optimistic Lagrangian hedging+, <c>olh+</c>.</summary>
    public static Algorithm Default { get; } = new(DefaultName, settings: "");

    /// <summary>The names that <see cref="Parse"/> knows.</summary>
    public static IReadOnlyCollection<string> Names => RulesByName.Keys;

    /// <summary>Reads a name and its settings.</summary>
    /// <exception cref="InputException">The name, a key or a value is unknown.</exception>
    public static Algorithm Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = Typography.Plain(text).Split(':', 2, StringSplitOptions.TrimEntries);
        string name = parts[0].ToLowerInvariant();
        if (!RulesByName.ContainsKey(name))
        {
            string problem = $"none is called {Printable.Quote(parts[0])}";
            throw new InputException("algorithm", problem, Spelling.Suggest(name, Names));
        }
        var algorithm = new Algorithm(name, settings: parts.Length > 1 ? parts[1] : "");

        // Expanding checks every key and value.
        _ = algorithm.Expand();
        return algorithm;
    }

    /// <summary>The name and settings, as <see cref="Parse"/> reads them.</summary>
    public override string ToString() => settings.Length == 0 ? name : $"{name}:{settings}";

    /// <summary>The keys that an algorithm's text sets, beyond those that its name does.</summary>
    internal static IEnumerable<string> KeysIn(string text)
    {
        if (text.Split(':', 2) is not [_, string settings]) return [];
        return settings.Split(',').Select(setting => setting.Split('=')[0].Trim().ToLowerInvariant());
    }

    /// <summary>Every setting, for a form, a concept and a game. The user's settings override all defaults.</summary>
    internal Rule Expand(
        GameForm form = GameForm.Sequence,
        Concept concept = Concept.Nash,
        bool isSmall = false,
        bool isZeroSumTable = false)
    {
        Rule rule = RulesByName[name];
        if (name == DefaultName && form == GameForm.PublicTree)
            rule = isSmall ? DefaultOnSmallPublicTree : DefaultOnPublicTree;
        if (name == DefaultName && isZeroSumTable && concept == Concept.Nash)
            rule = DefaultOnZeroSumTable;
        if (name == SampledName && RuleKeys.Apply(rule, settings, "algorithm").Sampling == SamplingScheme.Outcome)
            rule = OutcomeSampling;
        if (concept != Concept.Nash)
        {
            Phi phi = concept == Concept.Ce ? Phi.Internal : Phi.External;
            rule = rule with { Updates = Updates.Simultaneous, Phi = phi };
        }
        return RuleKeys.Apply(rule, settings, "algorithm");
    }
}
