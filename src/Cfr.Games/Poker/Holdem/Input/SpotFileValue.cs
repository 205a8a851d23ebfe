using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>A value in a spot file. Its place is a line and a column.</summary>
internal sealed class SpotFileValue(TomlValue value) : SpotValue
{
    public override string Name => value.Key;

    public override InputException Refuse(int offset, string problem, string cure) =>
        value.Refuse(offset, problem, cure);

    public override InputException RefuseName(string problem, string cure) =>
        value.Source.Refuse(value.KeyOffset, problem, cure);

    public override void Warn(int offset, string message) => value.Warn(offset, message);

    public override string AsText(string example) => value.AsText(example);

    public override decimal AsAmount(decimal least, decimal most)
    {
        decimal amount = value.AsNumber(least, most);
        bool pointMaySetOffThousands = amount.Scale == 3 && amount is >= 1 and < 1000;
        if (pointMaySetOffThousands)
            Warn($"the point in {Name} is read as a decimal point, which makes it {amount:0.###}");
        return amount;
    }

    public override decimal AsShare(decimal most) => value.AsShare(most);

    public override bool AsFlag() => value.Content as bool? ?? base.AsFlag();

    public override IEnumerable<SpotValue> AsList() => value.AsList().Select(item => new SpotFileValue(item));

    public override IEnumerable<SpotValue> AsAmounts()
    {
        if (value.Content is string)
            throw Refuse($"{Name} must be a list", "Write the amounts in square brackets, with commas between them");

        // In [1,200, 900] the first comma has no blank after it and the second has, so they are not meant alike.
        ILookup<bool, TomlValue> byCloseComma =
            value.AsList().Skip(1).ToLookup(each => value.Source.Text[each.Offset - 1] == ',');
        if (byCloseComma[false].Any() && byCloseComma[true].FirstOrDefault() is { Content: string { Length: 3 } } item)
            item.Warn(0, $"a comma in {Name} separates two amounts, so write thousands without one");
        return AsList();
    }

    public override IEnumerable<SpotValue> AsEntries()
    {
        foreach (TomlValue entry in value.AsTable().Values)
        {
            if (entry.Content is not TomlTable inner)
            {
                yield return new SpotFileValue(entry);
                continue;
            }
            // To TOML, a bare b2.75 is the key 75 in a table b2.
            foreach (TomlValue part in inner.Values)
                yield return new SpotFileValue(part with { Key = $"{entry.Key}.{part.Key}" });
        }
    }

    public override string? CureForLargeShare(decimal share) => value.IsPercent
        ? null
        : $"If {share}% was meant, write \"{share}%\"; if not, write \"{share * 100:0.##}%\"";
}
