using System.Globalization;
using Cfr.Common;

namespace Cfr.Games.Pio;

/// <summary>
/// The keys of a tree's header. It remembers which of them were asked for, so that no setting is passed over.
/// </summary>
internal sealed class PioHeader
{
    private const string SwitchSuffix = ".Enabled";

    private readonly OrderedDictionary<string, PioValue> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> known = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The value of a key, or null if it is absent or empty.</summary>
    public PioValue? this[string key]
    {
        get
        {
            known.Add(key);
            return values.GetValueOrDefault(key) is { Text.Length: > 0 } value ? value : null;
        }
    }

    public void Add(PioValue value)
    {
        if (values.TryAdd(value.Name, value)) return;
        PioValue earlier = values[value.Name];
        if (earlier.Text == value.Text) return;
        throw value.RefuseName(
            $"{value.Name} has another value in line {earlier.Line}", "Keep one, and put each tree in its own file");
    }

    /// <summary>The value of a switch that is True, or else null.</summary>
    public PioValue? IfOn(string key) => this[key] is { } value && value.AsSwitch() ? value : null;

    /// <summary>The value of a key that counts only if its switch is True.</summary>
    public PioValue? Under(string switchKey, string key)
    {
        PioValue? value = this[key];
        return IfOn(switchKey) is null ? null : value;
    }

    /// <summary>Refuses the first setting that is on and that nobody has asked for.</summary>
    /// <param name="hasScript">Whether a script gives the betting, so that only the payoffs are the header's.</param>
    public void RefuseUnknownSettings(bool hasScript)
    {
        foreach (PioValue value in values.Values)
        {
            if (known.Contains(value.Name) || IsOff(value)) continue;
            bool mayChangePayoffs = MayChangePayoffs(value.Name);
            if (hasScript && !mayChangePayoffs) continue;

            string cure = mayChangePayoffs
                ? "Turn it off, or check its spelling"
                : "Turn it off, or save the tree to a file in PioViewer, which adds a script with every line";
            throw value.RefuseName($"the setting {value.Name} = {Printable.Quote(value.Text)} is not supported", cure);
        }
    }

    /// <summary>The rake and ICM are groups of keys with their own switch. The betting has no such group.</summary>
    private static bool MayChangePayoffs(string key) =>
        key.EndsWith(SwitchSuffix, StringComparison.OrdinalIgnoreCase)
        || key.StartsWith("Rake", StringComparison.OrdinalIgnoreCase)
        || key.StartsWith("ICM", StringComparison.OrdinalIgnoreCase)
        || key.Contains("Bount", StringComparison.OrdinalIgnoreCase);

    private static bool MeansNothing(string text) =>
        text.Length == 0
        || text.Equals(bool.FalseString, StringComparison.OrdinalIgnoreCase)
        || (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && value == 0);

    /// <summary>A key such as ICM.Stacks is off too if the header says that ICM.Enabled is False.</summary>
    private bool IsOff(PioValue value)
    {
        if (MeansNothing(value.Text)) return true;
        string group = value.Name.Split('.')[0];
        if (values.GetValueOrDefault(group + SwitchSuffix) is { } groupSwitch) return MeansNothing(groupSwitch.Text);

        // PioViewer leaves out a switch that is off, but still writes the payouts and stacks.
        return group.Equals("ICM", StringComparison.OrdinalIgnoreCase) && group != value.Name;
    }
}
