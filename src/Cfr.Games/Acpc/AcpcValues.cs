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
internal sealed partial class AcpcValues(SourceText source, string key, Group text)
{
    public List<AcpcValue> Read(int needed)
    {
        List<Match> pieces = Numbers(BetweenCommasOrBlanks(), warns: true);
        List<Match> words = Numbers(BetweenBlanks(), warns: false);
        Match? padded = pieces.Skip(1).FirstOrDefault(piece => piece.Value is ['0', _, _]);
        bool hasTightComma = words.Count < pieces.Count;
        bool commasSeparate = !hasTightComma || (padded is null && (pieces.Count == needed || words.Count != needed));
        if (!commasSeparate) return [.. words.Select(ToValue)];

        if (padded is not null)
        {
            const string Problem = "is read as a value of its own, and not as the thousands of the one before";
            if (pieces.Count != needed) throw Refuse(padded, Problem, "Write each number without a space in it");
            source.Warn(OffsetOf(padded), $"{padded.Value} {Problem}");
        }
        else if (key == "stack" && words is [{ Length: < 7 } word] && pieces is [_, { Length: 3 }])
        {
            source.Warn(
                OffsetOf(word), $"{word.Value} is read as two stacks, and not as one with a comma for thousands");
        }
        return [.. pieces.Select(ToValue)];
    }

    /// <summary>As in the ACPC dealer, a remark may follow the numbers.</summary>
    private List<Match> Numbers(Regex pattern, bool warns)
    {
        List<Match> numbers = [];
        foreach (Match item in pattern.Matches(text.Value))
        {
            bool isRemark = numbers.Count > 0 && item.Value.TrimStart('-', '+', '.') is not [>= '0' and <= '9', ..];
            if (isRemark)
            {
                if (warns) source.Warn(OffsetOf(item), $"the text after the values of {key} is ignored");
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

        // 1.000 is 1 to some and a thousand to others.
        return typed is { IsPercent: false, Amount: { Scale: not 3 } amount }
            && decimal.IsInteger(amount)
            && Math.Abs(amount) <= int.MaxValue
            ? new AcpcValue((int)amount, OffsetOf(item))
            : throw Refuse(
                item, $"is not a value for {key}", $"Give whole numbers up to {int.MaxValue}, without a point");
    }

    private int OffsetOf(Match item) => text.Index + item.Index;

    private InputException Refuse(Match item, string problem, string cure) =>
        source.Refuse(OffsetOf(item), $"{Printable.Quote(item.Value)} {problem}", cure);

    [GeneratedRegex("""[^\s,;"\[\]]+""")]
    private static partial Regex BetweenCommasOrBlanks();

    [GeneratedRegex("""[^\s,;"\[\]]+(?:,[0-9][^\s,;"\[\]]*)*""")]
    private static partial Regex BetweenBlanks();
}
