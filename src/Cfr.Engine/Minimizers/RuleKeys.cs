using System.Globalization;
using Cfr.Common;

namespace Cfr.Engine.Minimizers;

/// <summary>A <see cref="Rule"/> as <c>key=value,…</c> text, in both directions.</summary>
internal static class RuleKeys
{
    /// <summary>One setting. <c>Set</c> gives null for a value that is not allowed.</summary>
    private sealed record Key(string Name, string Allowed, Func<Rule, string> Get, Func<Rule, string, Rule?> Set);

    private static readonly Key[] Keys =
    [
        new("potential", "exp, or a number above 1 and up to 1000000", rule => rule.Potential == Rule.Exponential ? "exp" : Text(rule.Potential),
            (rule, text) => (text == "exp" ? Rule.Exponential : Number(text, 1, 1e6)) is > 1 and double p ? rule with { Potential = p } : null),
        new("plus", "true or false", rule => rule.Plus ? "true" : "false", (rule, text) => bool.TryParse(text, out bool plus) ? rule with { Plus = plus } : null),
        Choice("prediction", rule => rule.Prediction, (rule, value) => rule with { Prediction = value }),
        Amount("weight", 0, 100, rule => rule.Weight, (rule, value) => rule with { Weight = value }),
        Amount("memory", 0, 1, rule => rule.Memory, (rule, value) => rule with { Memory = value }),
        Choice("step", rule => rule.Step, (rule, value) => rule with { Step = value }),
        Amount("eta", 1e-100, 1e100, rule => rule.Eta, (rule, value) => rule with { Eta = value }),
        Choice("phi", rule => rule.Phi, (rule, value) => rule with { Phi = value }),
        Power("alpha", rule => rule.Alpha, (rule, value) => rule with { Alpha = value }),
        Power("beta", rule => rule.Beta, (rule, value) => rule with { Beta = value }),
        Amount("gamma", 0, 100, rule => rule.Gamma, (rule, value) => rule with { Gamma = value }),
        Choice("updates", rule => rule.Updates, (rule, value) => rule with { Updates = value }),
    ];

    public static string Format(Rule rule) => string.Join(',', Keys.Select(key => $"{key.Name}={key.Get(rule)}"));

    /// <summary>The rule with these settings changed. A refusal names <paramref name="place"/>.</summary>
    public static Rule Apply(Rule rule, string settings, string place)
    {
        var seen = new HashSet<Key>();
        foreach (string setting in settings.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = setting.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts.Length < 2)
                throw new InputException(place, $"{Printable.Quote(setting)} is not a setting", "Write key=value, with a point for decimals, as in alpha=1.5");
            Key key = Array.Find(Keys, key => key.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(place, $"there is no setting {Printable.Quote(parts[0])}", Spelling.Suggest(parts[0], [.. Keys.Select(key => key.Name)]));
            if (!seen.Add(key)) throw new InputException(place, $"{key.Name} is set twice", "Keep one");
            rule = key.Set(rule, parts[1].ToLowerInvariant())
                ?? throw new InputException(place, $"{key.Name} cannot be {Printable.Quote(parts[1])}", $"Give {key.Allowed}");
        }
        return rule;
    }

    private static Key Choice<T>(string name, Func<Rule, T> get, Func<Rule, T, Rule> set)
        where T : struct, Enum
    {
        static string Word(T value) => value.ToString().ToLowerInvariant();
        T[] values = Enum.GetValues<T>();
        return new(name, $"one of {string.Join(", ", values.Select(Word))}", rule => Word(get(rule)),
            (rule, text) => values.Where(value => Word(value) == text).Select(value => set(rule, value)).FirstOrDefault());
    }

    private static Key Amount(string name, double least, double most, Func<Rule, double> get, Func<Rule, double, Rule> set) =>
        new(name, $"a number from {Text(least)} to {Text(most)}", rule => Text(get(rule)),
            (rule, text) => Number(text, least, most) is { } value ? set(rule, value) : null);

    private static Key Power(string name, Func<Rule, double?> get, Func<Rule, double?, Rule> set) =>
        new(name, "none, or a number from -100 to 100", rule => get(rule) is { } value ? Text(value) : "none",
            (rule, text) => text == "none" ? set(rule, null) : Number(text, -100, 100) is { } value ? set(rule, value) : null);

    private static double? Number(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most ? value : null;

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);
}
