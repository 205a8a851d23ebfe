using System.Globalization;
using Cfr.Common;

namespace Cfr.Engine.Minimizers;

/// <summary>A <see cref="Rule"/> as <c>key=value,…</c> text, in both directions.</summary>
internal static class RuleKeys
{
    private const double MaxPolynomialPower = 1_000_000;
    private const double MaxDiscountPower = 100;
    private const long MaxBatch = 1_000_000_000;

    /// <summary>In the order that they are written, which checkpoints hold.</summary>
    private static readonly Key[] LearningKeys =
    [
        PotentialKey("potential"),
        FlagKey("plus", rule => rule.Plus, (rule, value) => rule with { Plus = value }),
        EnumKey("prediction", rule => rule.Prediction, (rule, value) => rule with { Prediction = value }),
        NumberKey("weight", min: 0, max: 100, rule => rule.Weight, (rule, value) => rule with { Weight = value }),
        NumberKey("memory", min: 0, max: 1, rule => rule.Memory, (rule, value) => rule with { Memory = value }),
        EnumKey("step", rule => rule.Step, (rule, value) => rule with { Step = value }),
        NumberKey("eta", min: 1e-100, max: 1e100, rule => rule.Eta, (rule, value) => rule with { Eta = value }),
        EnumKey("phi", rule => rule.Phi, (rule, value) => rule with { Phi = value }),
        DiscountKey("alpha", rule => rule.Alpha, (rule, value) => rule with { Alpha = value }),
        DiscountKey("beta", rule => rule.Beta, (rule, value) => rule with { Beta = value }),
        NumberKey("fade", min: 0, max: 1e6, rule => rule.Fade, (rule, value) => rule with { Fade = value }),
        NumberKey("gamma", min: 0, max: 100, rule => rule.Gamma, (rule, value) => rule with { Gamma = value }),
        EnumKey("updates", rule => rule.Updates, (rule, value) => rule with { Updates = value }),
        NumberKey("stride", min: 1, max: 100, rule => rule.Stride, (rule, value) => rule with { Stride = value }),
        EnumKey("predict", rule => rule.Predict, (rule, value) => rule with { Predict = value }),
        NumberKey("skip", min: 0, max: 1, rule => rule.Skip, (rule, value) => rule with { Skip = value }),
    ];

    private static readonly Key[] Keys =
    [
        .. LearningKeys,
        EnumKey("sampling", rule => rule.Sampling, (rule, value) => rule with { Sampling = value }),
        NumberKey("explore", min: 0.001, max: 1, rule => rule.Explore, (rule, value) => rule with { Explore = value }),
        BatchKey("batch"),
    ];

    /// <summary>Every setting, but those of sampling only for a rule that samples.</summary>
    public static string Format(Rule rule)
    {
        Key[] keys = rule.Sampling == SamplingScheme.None ? LearningKeys : Keys;
        return string.Join(',', keys.Select(key => $"{key.Name}={key.Get(rule)}"));
    }

    /// <summary>The rule with these settings changed. A refusal names <paramref name="place"/>.</summary>
    public static Rule Apply(Rule rule, string settings, string place)
    {
        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries;
        var seen = new HashSet<Key>();
        foreach (string setting in settings.Split(',', Trimmed | StringSplitOptions.RemoveEmptyEntries))
        {
            if (setting.Split('=', 2, Trimmed) is not [string name, string value])
            {
                throw new InputException(
                    place,
                    $"{Printable.Quote(setting)} is not a setting",
                    "Write key=value, with a point for decimals, as in alpha=1.5");
            }

            Key key = Find(name, place);
            if (!seen.Add(key)) throw new InputException(place, $"{key.Name} is set twice", "Keep one");

            rule = key.Set(rule, value.ToLowerInvariant()) ?? throw new InputException(
                place, $"{key.Name} cannot be {Printable.Quote(value)}", $"Give {key.Allowed}");
        }
        return rule;
    }

    private static Key Find(string name, string place)
    {
        Key? found = Array.Find(Keys, key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found is not null) return found;

        string cure = Spelling.Suggest(name, [.. Keys.Select(key => key.Name)]);
        throw new InputException(place, $"there is no setting {Printable.Quote(name)}", cure);
    }

    private static Key PotentialKey(string name)
    {
        static Rule? Set(Rule rule, string text)
        {
            var choice = PotentialChoice.Find(text);
            if (choice is null && TryParse(text, min: 1, MaxPolynomialPower, out double p) && p > 1)
                choice = PotentialChoice.Polynomial(p);
            return choice is null ? null : rule with { Potential = choice };
        }

        string names = string.Join(", ", PotentialChoice.Named.Select(choice => choice.Key));
        string allowed = $"{names}, or a number above 1 and up to {Text(MaxPolynomialPower)}";
        return new Key(name, allowed, rule => rule.Potential.Key, Set);
    }

    private static Key FlagKey(string name, Func<Rule, bool> get, Func<Rule, bool, Rule> set) => new(
        name,
        Allowed: "true or false",
        Get: rule => get(rule) ? "true" : "false",
        Set: (rule, text) => bool.TryParse(text, out bool value) ? set(rule, value) : null);

    private static Key EnumKey<T>(string name, Func<Rule, T> get, Func<Rule, T, Rule> set)
        where T : struct, Enum
    {
        static string Word(T value) => value.ToString().ToLowerInvariant();

        T[] values = Enum.GetValues<T>();
        string[] words = Array.ConvertAll(values, Word);

        Rule? Set(Rule rule, string text)
        {
            int index = Array.IndexOf(words, text);
            return index < 0 ? null : set(rule, values[index]);
        }

        return new Key(name, $"one of {string.Join(", ", words)}", rule => Word(get(rule)), Set);
    }

    private static Key NumberKey(
        string name, double min, double max, Func<Rule, double> get, Func<Rule, double, Rule> set) => new(
        name,
        Allowed: $"a number from {Text(min)} to {Text(max)}",
        Get: rule => Text(get(rule)),
        Set: (rule, text) => TryParse(text, min, max, out double value) ? set(rule, value) : null);

    private static Key DiscountKey(string name, Func<Rule, double?> get, Func<Rule, double?, Rule> set)
    {
        string Get(Rule rule) => get(rule) is double power ? Text(power) : "none";

        Rule? Set(Rule rule, string text)
        {
            if (text == "none") return set(rule, null);
            return TryParse(text, -MaxDiscountPower, MaxDiscountPower, out double power) ? set(rule, power) : null;
        }

        return new Key(name, $"none, or a number from {Text(-MaxDiscountPower)} to {Text(MaxDiscountPower)}", Get, Set);
    }

    private static Key BatchKey(string name)
    {
        const string Growing = "growing";

        static Rule? Set(Rule rule, string text)
        {
            if (text == Growing) return rule with { Batch = null };
            bool isCount = TryParse(text, min: 1, MaxBatch, out double count) && double.IsInteger(count);
            return isCount ? rule with { Batch = (long)count } : null;
        }

        string allowed = $"{Growing}, or a whole number from 1 to {Text(MaxBatch)}";
        return new Key(name, allowed, rule => rule.Batch is { } count ? Text(count) : Growing, Set);
    }

    private static bool TryParse(string text, double min, double max, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && value >= min
        && value <= max;

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>One setting. <c>Set</c> gives null for a value that is not allowed.</summary>
    private sealed record Key(string Name, string Allowed, Func<Rule, string> Get, Func<Rule, string, Rule?> Set);
}
