using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Checks a spot or a study and builds its game. Files and code both come through here.</summary>
internal static class SpotBuilder
{
    public static SpotGame Build(ISpotInput input)
    {
        if (input.Preflop is { } preflop) return BuildBeforeFlop(input, preflop);
        return BuildOnBoard(input, BoardParser.ReadBoard(input.Board, DeckParser.Read(input)));
    }

    /// <summary>Checks all that is the same on every flop, once. The input's board is not read.</summary>
    public static Study BuildStudy(ISpotInput input, SpotValue flopsValue)
    {
        if (input.Preflop is { } preflop)
        {
            throw preflop.Blinds.RefuseName(
                "a spot that starts before the flop is one game, and no study",
                $"Set {input.NameOf("flops")} in the spot itself, and solve it as any other");
        }

        FlopList given = FlopListParser.Parse(flopsValue, DeckParser.Read(input));
        SpotGame withoutBoard = BuildOnBoard(input, board: []);
        FlopList flops = PlayableFlops.Of(given, withoutBoard.Dealing.Ranges, flopsValue);
        SuitPermutation[] symmetries = SuitIsomorphism.SymmetriesOf(withoutBoard);
        if (flops.StandsForAll && symmetries.Length < SuitPermutation.All.Length)
        {
            flopsValue.Warn(
                "each of these flops stands for the same flop in other suits, but the ranges or the locks treat "
                + "suits differently, so the totals are not those of all flops. List the flops that you mean");
        }
        return new Study(withoutBoard, flops, symmetries);
    }

    /// <summary>Makes a study of a file that may have a board, which must then be a flop.</summary>
    public static Study BuildStudyInPlaceOf(SpotValue? board, ISpotInput input, SpotValue flopsValue)
    {
        if (board is not null && BoardParser.ReadBoard(board, DeckParser.Read(input)).Length > HoldemBoard.FlopCards)
        {
            throw board.Refuse(
                "this tree starts after the flop, so it cannot be played on other flops",
                "Give it a board of 3 cards or none, or leave out the flops");
        }
        return BuildStudy(input, flopsValue);
    }

    /// <param name="input">A spot that starts on the flop or later.</param>
    /// <param name="board">Its cards in the order given. The spot of a study has none.</param>
    private static SpotGame BuildOnBoard(ISpotInput input, ulong[] board)
    {
        int firstStreet = Math.Max(0, board.Length - HoldemBoard.FlopCards);
        SpotRules rules = SpotRulesReader.Read(input, firstStreet);
        Dealing dealing = ReadDealing(input, CardSet.Union(board), rules.Settings.Deck);
        (BettingTree tree, LineEdits edits) = input.Edit(new SpotBetting(rules), dealing);
        return Finish(input, Define(input, rules, edits), BoardParser.NameOf(board), tree, dealing);
    }

    private static SpotGame BuildBeforeFlop(ISpotInput input, PreflopInput preflop)
    {
        SpotRules rules = SpotRulesReader.Read(input, firstStreet: 0);
        Dealing withoutBoard = ReadDealing(input, board: 0, rules.Settings.Deck);
        FlopList? givenFlops = PreflopReader.ReadFlops(preflop, rules.Settings.Deck);
        Dealing withGivenFlops = SpotDealing.BeforeFlop(withoutBoard, givenFlops);
        (BettingTree tree, LineEdits edits) = input.Edit(new SpotBetting(rules), withGivenFlops);
        PreflopReader.RequireChoice(preflop, tree, input);

        // Flops that no line sees are no part of the game, and so of its fingerprint.
        FlopList? dealtFlops = PreflopReader.DealtFlops(preflop, givenFlops, tree, input);
        Dealing dealing = dealtFlops is null ? SpotDealing.BeforeFlop(withoutBoard, flops: null) : withGivenFlops;
        SpotDefinition definition = Define(input, rules, edits) with { Flops = dealtFlops?.Text };
        return Finish(input, definition, board: "", tree, dealing);
    }

    /// <summary>The definition without its locks.</summary>
    private static SpotDefinition Define(ISpotInput input, SpotRules rules, LineEdits edits)
    {
        string[] ranges = [RangeParser.TextOf(input.Range(0)), RangeParser.TextOf(input.Range(1))];
        return new SpotDefinition(rules.Settings, ranges, edits, Locks: []);
    }

    /// <summary>Reads the locks, which need the finished tree, and makes the game.</summary>
    private static SpotGame Finish(
        ISpotInput input, SpotDefinition withoutLocks, string board, BettingTree tree, Dealing dealing)
    {
        (PokerLock[] locks, LockDefinition[] lockDefinitions) = LockParser.Parse(input.Locks, tree, dealing);
        SpotDefinition definition = withoutLocks with { Locks = lockDefinitions };
        var game = new SpotGame(SpotOrigin.Of(input), definition, board, tree, dealing, locks);
        if (input.Icm is { } icm) IcmReader.RequireStakes(icm, game);
        return game;
    }

    private static Dealing ReadDealing(ISpotInput input, ulong board, DeckRules deck)
    {
        HandRange oop = ReadRange(input.Range(0), board, deck);
        HandRange ip = ReadRange(input.Range(1), board, deck);
        Dealing dealing = SpotDealing.Of(board, [oop, ip], deck);
        if (dealing.Deals.IsZero) throw input.BothRanges.Refuse(SpotDealing.NoDealProblem, "Widen a range");
        return dealing;
    }

    private static HandRange ReadRange(SpotValue value, ulong board, DeckRules deck)
    {
        Dictionary<ulong, double> weights = RangeParser.Parse(value, deck);
        ulong[] hands = [.. weights.Keys.Where(hand => (hand & board) == 0).Order()];
        if (hands.Length == 0)
        {
            string when = weights.Count > 0 ? " once the board's cards are taken out" : "";
            const string Cure = "Give it a hand that the board leaves possible";
            throw value.Refuse($"the range {value.Name} is empty{when}", Cure);
        }
        return new HandRange(hands, Array.ConvertAll(hands, hand => weights[hand]));
    }
}
