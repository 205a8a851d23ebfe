using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Games.Text;

/// <summary>A key's value, with the offsets of both.</summary>
/// <param name="Source">The file.</param>
/// <param name="Key">As it is written.</param>
/// <param name="KeyOffset">Where the key starts.</param>
/// <param name="Offset">Where the value starts, inside its quotes if it has any.</param>
/// <param name="Content">Text, which a number is too; a flag; a table; a list of values; or else null.</param>
internal sealed record TomlValue(SourceText Source, string Key, int KeyOffset, int Offset, object? Content)
{
    /// <summary>Whether it is a number with a percent sign.</summary>
    public bool IsPercent => Content is string text && TypedNumber.Parse(text) is { IsPercent: true };

    /// <summary>A refusal at an offset within the value.</summary>
    public InputException Refuse(int within, string problem, string cure) =>
        Source.Refuse(OffsetInFile(within), problem, cure);

    public InputException Refuse(string problem, string cure) => Refuse(0, problem, cure);

    public void Warn(int within, string message) => Source.Warn(OffsetInFile(within), message);

    public string AsText(string example) =>
        Content as string ?? throw Refuse($"{Key} must be text in quotes", $"Write it as {Key} = \"{example}\"");

    public TomlTable AsTable() =>
        Content as TomlTable ?? throw Refuse($"{Key} must be a table", $"Write [{Key}] on a line, and its keys below");

    /// <summary>The items of a list. Any other value counts as a list of one.</summary>
    public IReadOnlyList<TomlValue> AsList() => Content as List<TomlValue> ?? [this];

    /// <summary>An amount or a count. It keeps the decimals that it was written with.</summary>
    public decimal AsNumber(decimal least, decimal most)
    {
        string cure = FormattableString.Invariant($"Give a number from {least:#,0.##} to {most:#,0.##}");
        TypedNumber typed = AsTyped(cure);
        decimal number = typed.Amount ?? throw Invalid(cure);
        if (typed.IsPercent || number < least || number > most) throw Invalid(cure);
        if (typed.Separators == Separators.Ambiguous)
            Warn(0, $"the comma in {Key} is read as setting off thousands, which makes it {typed.Digits}");
        return number;
    }

    /// <summary>A fraction such as 0.05, or the same as a percentage, 5%.</summary>
    public decimal AsShare(decimal most)
    {
        string cure = FormattableString.Invariant($"Give a share from 0 to {most:#,0}, such as 0.05 or \"5%\"");
        TypedNumber typed = AsTyped(cure);
        if (typed.Separators == Separators.Ambiguous) throw DecimalComma();

        decimal amount = typed.Amount ?? throw Invalid(cure);
        decimal share = typed.IsPercent ? amount / 100 : amount;
        if (share < 0 || share > most) throw Invalid(cure);
        return share;
    }

    public int AsWhole(int least, int most)
    {
        decimal number = AsNumber(least, most);
        if (!decimal.IsInteger(number))
            throw Refuse($"{Key} cannot have a fraction", $"Give a whole number from {least} to {most}");
        return (int)number;
    }

    private int OffsetInFile(int within) => Math.Min(Offset + within, Source.Text.Length);

    private TypedNumber AsTyped(string cure)
    {
        if (Content is not string text) throw Invalid(cure);
        TypedNumber typed = TypedNumber.Parse(text) ?? throw Invalid(cure);
        if (typed.Separators == Separators.DecimalComma) throw DecimalComma();

        // "100 100" is more likely a number typed twice than a hundred thousand.
        bool mayBeTwoNumbers = text.Trim().Split(' ') is [{ Length: 3 }, [not '0', _, _]];
        if (mayBeTwoNumbers) throw Refuse($"{Key} has two numbers", "Give one, without a space in it");
        return typed;
    }

    private InputException DecimalComma()
    {
        string text = ((string)Content!).Trim();
        string withPoint = text.Replace(".", "", StringComparison.Ordinal).Replace(',', '.');
        return Refuse(
            $"{Key} has a decimal comma in {Printable.Quote(text)}", $"Write decimals with a point: {withPoint}");
    }

    private InputException Invalid(string cure)
    {
        string shown = Content is string text ? Printable.Quote(text) : "this";
        return Refuse($"{Key} cannot be {shown}", cure);
    }
}
