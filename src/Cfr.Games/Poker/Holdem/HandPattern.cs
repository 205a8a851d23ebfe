using System.Text.RegularExpressions;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Two ranks and the suits that they may have, as in AK, AKs or AhKh.</summary>
/// <param name="High">The higher rank.</param>
/// <param name="Low">The other.</param>
/// <param name="Suits">Bit 4 × the high card's suit + the low card's suit is set for each pair of suits.</param>
internal readonly partial record struct HandPattern(int High, int Low, int Suits)
{
    private const int Any = 0xFFFF, Suited = 0x8421;

    public bool IsConnector => High == Low + 1;

    public IEnumerable<ulong> Combos
    {
        get
        {
            (int high, int low, int suits) = this;
            return Enumerable.Range(0, 16).Where(bit => ((suits >> bit) & 1) != 0)
                .Select(bit => CardSet.Card(high, bit / 4) | CardSet.Card(low, bit % 4)).Where(hand => CardSet.Count(hand) == 2).Distinct();
        }
    }

    /// <summary>Gives null for what is not a possible hand.</summary>
    public static HandPattern? Parse(string text)
    {
        if (Shape().Match(text) is not { Success: true, Groups: var parts }) return null;
        (int first, int second) = (CardText.RankOf(parts["first"].ValueSpan), CardText.RankOf(parts["second"].ValueSpan));
        int[] named = [.. parts["suit"].Captures.Select(suit => CardText.SuitOf(suit.ValueSpan))];
        int suits = named is [int one, int other] ? 1 << (first >= second ? (4 * one) + other : (4 * other) + one)
            : SuitsOf(parts["kind"].Value);
        var pattern = new HandPattern(Math.Max(first, second), Math.Min(first, second), suits);
        return pattern.Combos.Any() ? pattern : null;
    }

    /// <summary>
    /// Reads Ax, Kxs or Qxo, a rank with any lower kicker, and with a + the higher ranks too. Else it gives null.
    /// </summary>
    public static HandPattern[]? ParseAnyKicker(string text, bool andBetter)
    {
        if (AnyKicker().Match(text) is not { Success: true, Groups: var parts }) return null;
        int least = CardText.RankOf(parts["rank"].ValueSpan);
        int suits = SuitsOf(parts["kind"].Value);
        IEnumerable<int> highs = Enumerable.Range(least, andBetter ? CardSet.Ranks.Length - least : 1);
        HandPattern[] patterns =
            [.. highs.SelectMany(high => Enumerable.Range(0, high).Select(low => new HandPattern(high, low, suits)))];
        return patterns.Length > 0 ? patterns : null;
    }

    /// <summary>What a + stands for: pairs and connectors climb with both ranks, and other hands with their kicker.</summary>
    public HandPattern[] AndBetter() => Through(High - Low <= 1 ? new HandPattern(12, 12 - High + Low, Suits) : this with { Low = High - 1 })!;

    /// <summary>The run between two hands with the same top card or the same gap, in either order, or null if there is none.</summary>
    public HandPattern[]? Through(HandPattern end)
    {
        if (end.Low < Low) return end.Through(this);
        (int high, int low, int suits) = this;
        bool slides = end.High - end.Low == high - low;
        return end.Suits != suits || !(slides || (end.High == high && end.Low < high))
            ? null
            : [.. Enumerable.Range(0, end.Low - low + 1).Select(step => new HandPattern(slides ? high + step : high, low + step, suits))];
    }

    private static int SuitsOf(string kind) => kind switch { "" => Any, "s" or "S" => Suited, _ => Any ^ Suited };

    [GeneratedRegex($@"\A(?<rank>{CardText.Rank})[xX](?<kind>[soSO]?)\z")]
    private static partial Regex AnyKicker();

    [GeneratedRegex($@"\A(?<first>{CardText.Rank})(?:(?<suit>{CardText.Suit})(?<second>{CardText.Rank})(?<suit>{CardText.Suit})|(?<second>{CardText.Rank})(?<kind>[soSO]?))\z")]
    private static partial Regex Shape();
}
