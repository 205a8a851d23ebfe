using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;
using static System.FormattableString;

namespace Cfr.Games.Pio;

/// <summary>The value of a key in a PioSOLVER tree's header, or what follows a command in its script.</summary>
/// <param name="source">The file.</param>
/// <param name="name">The key or the command.</param>
/// <param name="nameOffset">Where that starts in the file.</param>
/// <param name="text">The value, without blanks around it.</param>
/// <param name="textOffset">Where that starts in the file.</param>
internal sealed class PioValue(SourceText source, string name, int nameOffset, string text, int textOffset) : SpotValue
{
    public override string Name => name;

    public string Text => text;

    /// <summary>The line of the file, counted from 1.</summary>
    public int Line => source.LineOf(nameOffset);

    public override InputException Refuse(int offset, string problem, string cure) =>
        source.Refuse(OffsetInFile(offset), problem, cure);

    public override InputException RefuseName(string problem, string cure) => source.Refuse(nameOffset, problem, cure);

    public override void Warn(int offset, string message) => source.Warn(OffsetInFile(offset), message);

    public override string AsText(string example) => text;

    public override decimal AsAmount(decimal least, decimal most)
    {
        bool isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number);
        if (isNumber && number >= least && number <= most) return WithoutTrailingZeros(number);
        throw Cannot(Invariant($"Give a number from {least:#,0.##} to {most:#,0.##}, with a point for decimals"));
    }

    public override decimal AsShare(decimal most) => AsAmount(least: 0, most);

    public long AsWhole(long least)
    {
        decimal number = AsAmount(least, SpotAmounts.Most);
        return decimal.IsInteger(number) ? (long)number : throw Cannot("Give a whole number");
    }

    public decimal AsPercent() => AsAmount(least: 0, SpotAmounts.Most);

    public bool AsSwitch() => bool.TryParse(text, out bool isOn) ? isOn : throw Cannot("Give True or False");

    /// <summary>The pieces between blanks, commas and the two characters \n, which join a header's list.</summary>
    public List<PioValue> Words()
    {
        string spaced = text.Replace(@"\n", "  ", StringComparison.Ordinal);
        List<PioValue> words = [];
        foreach (Range piece in spaced.AsSpan().SplitAny(" \t,"))
        {
            if (piece.Start.Equals(piece.End)) continue;
            words.Add(new PioValue(source, name, nameOffset, spaced[piece], textOffset + piece.Start.Value));
        }
        return words;
    }

    /// <summary>All that follows one of the <see cref="Words"/>.</summary>
    public PioValue After(PioValue word)
    {
        string rest = text[(word.OffsetInFile(word.Text.Length) - textOffset)..].TrimStart();
        return new PioValue(source, name, nameOffset, rest, textOffset + text.Length - rest.Length);
    }

    /// <summary>The same value in another text. It must have no faults, as its offsets are not the file's.</summary>
    public PioValue Reworded(string other) => new(source, name, nameOffset, other, textOffset);

    public InputException Cannot(string cure) => Refuse($"{name} cannot be {Printable.Quote(text)}", cure);

    /// <summary>To a spot, 6.0 asks for bets in hundredths. Here it is only 6.</summary>
    private static decimal WithoutTrailingZeros(decimal number)
    {
        while (number.Scale > 0 && decimal.Round(number, number.Scale - 1) == number)
            number = decimal.Round(number, number.Scale - 1);
        return Math.Abs(number);
    }

    private int OffsetInFile(int offset) => Math.Min(textOffset + offset, source.Text.Length);
}
