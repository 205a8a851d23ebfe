using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Acpc;

/// <summary>A whole number of an ACPC file, and where it starts.</summary>
internal readonly record struct AcpcValue(int Number, int Offset);

/// <summary>
/// Reads the numbers after a key. A comma may separate two of them, as in 200,200, or set off thousands, as in
/// 1,000 1,000. The number of values that the key needs decides.
/// </summary>
internal sealed partial class AcpcValues(SourceText source, AcpcSetting setting)
{
    private const int DigitsInGroup = 3;

    public List<AcpcValue> Read(int needed)
    {
        // "1,000 2,000" has four pieces and two words.
        List<Match> pieces = NumbersBeforeRemark(BetweenCommasOrBlanks(), warnOfRemark: true);
        List<Match> words = NumbersBeforeRemark(BetweenBlanks(), warnOfRemark: false);

        // A later piece such as 000 or 050 looks like the thousands of the one before it.
        Match? zeroPadded = pieces.Skip(1).FirstOrDefault(piece => piece.Value is ['0', _, _]);
        bool hasCommaInWord = words.Count < pieces.Count;
        bool onlyWordsFit = words.Count == needed && pieces.Count != needed;
        bool commasSetOffThousands = hasCommaInWord && (zeroPadded is not null || onlyWordsFit);
        if (commasSetOffThousands) return words.ConvertAll(ToValue);

        if (zeroPadded is not null)
        {
            const string Problem = "is read as a value of its own, and not as the thousands of the one before";
            if (pieces.Count != needed) throw Refuse(zeroPadded, Problem, "Write each number without a space in it");
            source.Warn(OffsetOf(zeroPadded), $"{zeroPadded.Value} {Problem}");
        }
        else if (setting.Key == "stack" && MayBeOneNumber(words, pieces))
        {
            Match word = words[0];
            source.Warn(
                OffsetOf(word), $"{word.Value} is read as two stacks, and not as one with a comma for thousands");
        }
        return pieces.ConvertAll(ToValue);
    }

    /// <summary>Whether the text is like 1,500 or 20,500. A text like 200,200 is far more likely two numbers.</summary>
    private static bool MayBeOneNumber(List<Match> words, List<Match> pieces) =>
        words.Count == 1
        && pieces.Count == 2
        && pieces[1].Length == DigitsInGroup
        && words[0].Length < "200,200".Length;

    private static bool StartsAsNumber(string text) => text.TrimStart('-', '+', '.') is [>= '0' and <= '9', ..];

    /// <summary>As in the ACPC dealer, a remark may follow the numbers.</summary>
    private List<Match> NumbersBeforeRemark(Regex pattern, bool warnOfRemark)
    {
        List<Match> numbers = [];
        foreach (Match item in pattern.Matches(setting.Text))
        {
            bool isRemark = numbers.Count > 0 && !StartsAsNumber(item.Value);
            if (isRemark)
            {
                if (warnOfRemark)
                    source.Warn(OffsetOf(item), $"the text after the values of {setting.Key} is ignored");
                break;
            }
            numbers.Add(item);
        }
        return numbers;
    }

    private AcpcValue ToValue(Match item)
    {
        TypedNumber? typed = TypedNumber.Parse(item.Value);
        if (typed?.Separators == Separators.DecimalComma)
        {
            throw Refuse(
                item, "may have a decimal comma", "Give whole numbers of chips, with a space between two of them");
        }
        if (typed is { IsPercent: false, Amount: { } amount } && IsClearlyWhole(amount))
            return new AcpcValue((int)amount, OffsetOf(item));
        throw Refuse(
            item, $"is not a value for {setting.Key}", $"Give whole numbers up to {int.MaxValue}, without a point");
    }

    /// <summary>1.0 is accepted, but 1.000 is 1 to some and a thousand to others.</summary>
    private static bool IsClearlyWhole(decimal amount) =>
        decimal.IsInteger(amount) && amount.Scale != DigitsInGroup && Math.Abs(amount) <= int.MaxValue;

    private int OffsetOf(Match item) => setting.TextOffset + item.Index;

    private InputException Refuse(Match item, string problem, string cure) =>
        source.Refuse(OffsetOf(item), $"{Printable.Quote(item.Value)} {problem}", cure);

    [GeneratedRegex("""[^\s,;"\[\]]+""")]
    private static partial Regex BetweenCommasOrBlanks();

    /// <summary>The same, except that a comma with a digit straight after it does not end the word.</summary>
    [GeneratedRegex("""[^\s,;"\[\]]+(?:,[0-9][^\s,;"\[\]]*)*""")]
    private static partial Regex BetweenBlanks();
}
