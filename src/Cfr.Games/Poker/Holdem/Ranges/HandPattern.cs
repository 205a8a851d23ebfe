using System.Text.RegularExpressions;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Two ranks and the suits that they may have, as in AK, AKs or AhKh.</summary>
/// <param name="High">The higher rank, from 0 for the deuce.</param>
/// <param name="Low">The other rank.</param>
/// <param name="Suits">Bit 4 × the high card's suit + the low card's suit is set for each pair of suits.</param>
internal readonly partial record struct HandPattern(int High, int Low, int Suits)
{
    private const int Ace = CardSet.RankCount - 1;
    private const int AnySuits = 0b1111_1111_1111_1111;
    private const int Suited = 0b1000_0100_0010_0001;
    private const int Offsuit = AnySuits ^ Suited;

    public bool IsPair => Gap == 0;

    public bool IsConnector => Gap == 1;

    /// <summary>As a range has it, such as AK, AKs or AhKh.</summary>
    public string Name => Suits switch
    {
        AnySuits => RankNames,
        Suited => $"{RankNames}s",
        Offsuit => $"{RankNames}o",
        _ => CardSet.Name(Combos()[0]),
    };

    private string RankNames => $"{CardSet.Ranks[High]}{CardSet.Ranks[Low]}";

    private int Gap => High - Low;

    /// <summary>Reads a hand such as AK, AKs or AhKh, or gives null if the text is not a possible hand.</summary>
    public static HandPattern? Parse(string text)
    {
        Match shape = Shape().Match(text);
        if (!shape.Success) return null;
        int firstRank = CardText.RankOf(shape.Groups["first"].ValueSpan);
        int secondRank = CardText.RankOf(shape.Groups["second"].ValueSpan);
        int suits = SuitsOf(shape.Groups["kind"].Value);
        if (shape.Groups["suit"].Captures is [Capture first, Capture second])
        {
            int firstSuit = CardText.SuitOf(first.ValueSpan);
            int secondSuit = CardText.SuitOf(second.ValueSpan);
            suits = firstRank >= secondRank ? SuitBit(firstSuit, secondSuit) : SuitBit(secondSuit, firstSuit);
        }
        var pattern = new HandPattern(Math.Max(firstRank, secondRank), Math.Min(firstRank, secondRank), suits);
        return pattern.Combos().Count > 0 ? pattern : null;
    }

    /// <summary>Reads Ax, Kxs or Qxo, a rank with any lower kicker, or gives null for any other text.</summary>
    /// <param name="text">The hand, without its +.</param>
    /// <param name="andBetter">Whether the higher ranks are meant too.</param>
    public static List<HandPattern>? ParseAnyKicker(string text, bool andBetter)
    {
        Match shape = AnyKicker().Match(text);
        if (!shape.Success) return null;
        int rank = CardText.RankOf(shape.Groups["rank"].ValueSpan);
        int highestRank = andBetter ? Ace : rank;
        int suits = SuitsOf(shape.Groups["kind"].Value);
        List<HandPattern> patterns = [];
        for (int high = rank; high <= highestRank; high++)
        {
            for (int low = 0; low < high; low++)
                patterns.Add(new HandPattern(high, low, suits));
        }
        return patterns.Count > 0 ? patterns : null;
    }

    public bool IsIn(DeckRules rules) => Low >= rules.LowestRank;

    /// <summary>The different hands of two cards that fit the pattern.</summary>
    public List<ulong> Combos()
    {
        List<ulong> combos = [];
        for (int highSuit = 0; highSuit < CardSet.SuitCount; highSuit++)
        {
            for (int lowSuit = 0; lowSuit < CardSet.SuitCount; lowSuit++)
            {
                if ((Suits & SuitBit(highSuit, lowSuit)) == 0) continue;
                ulong hand = CardSet.Card(High, highSuit) | CardSet.Card(Low, lowSuit);
                if (CardSet.Count(hand) == 2 && !combos.Contains(hand)) combos.Add(hand);
            }
        }
        return combos;
    }

    /// <summary>What a + stands for. Pairs and connectors rise in both ranks, and others in their kicker.</summary>
    public List<HandPattern> AndBetter()
    {
        HandPattern best = IsPair || IsConnector
            ? this with { High = Ace, Low = Ace - Gap }
            : this with { Low = High - 1 };
        return Through(best)!;
    }

    /// <summary>
    /// The run between two hands with the same top card or the same gap, in either order, or null if there is none.
    /// </summary>
    public List<HandPattern>? Through(HandPattern end)
    {
        if (end.Low < Low) return end.Through(this);
        bool sameGap = end.Gap == Gap;
        bool sameTopCard = end.High == High && !end.IsPair;
        if (end.Suits != Suits || !(sameGap || sameTopCard)) return null;

        List<HandPattern> run = [];
        for (int low = Low; low <= end.Low; low++)
            run.Add(new HandPattern(sameGap ? low + Gap : High, low, Suits));
        return run;
    }

    private static int SuitBit(int highSuit, int lowSuit) => 1 << ((CardSet.SuitCount * highSuit) + lowSuit);

    private static int SuitsOf(string kind) => kind switch
    {
        "" => AnySuits,
        "s" or "S" => Suited,
        _ => Offsuit,
    };

    [GeneratedRegex($@"\A(?<rank>{CardText.RankPattern})[xX](?<kind>[soSO]?)\z")]
    private static partial Regex AnyKicker();

    // Either both cards name their suit, or neither does.
    [GeneratedRegex($"""
        \A (?<first>{CardText.RankPattern})
        (?: (?<suit>{CardText.SuitPattern}) (?<second>{CardText.RankPattern}) (?<suit>{CardText.SuitPattern})
          | (?<second>{CardText.RankPattern}) (?<kind>[soSO]?) ) \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();
}
