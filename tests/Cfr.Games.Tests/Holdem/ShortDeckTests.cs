using Cfr.Games.Cards;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using static Cfr.Games.Tests.TestCards;

namespace Cfr.Games.Tests;

public sealed class ShortDeckTests : IDisposable
{
    private const string Short = "deck = \"short\"";
    private const string TripsRule = $"{Short}\ntrips_beat_straight = true";
    private const string River = "9h8h7d6cKs";

    // 36 choose 3.
    private const int Flops = 7140;

    private readonly TemporaryFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    // There are 9 ranks, so 126 sets of five, of which 6 are runs. Five cards have 4^5 - 4 = 1,020 mixed suitings.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Five_card_hands_fall_into_the_known_counts(bool tripsBeatStraight)
    {
        DeckRules rules = Rules(tripsBeatStraight);
        int[] counts = new int[Enum.GetValues<HandCategory>().Length];
        foreach (ulong hand in FiveCardHands(rules.Cards))
            counts[(int)HandEvaluator.CategoryOf(HandEvaluator.Strength(hand, rules), rules)]++;

        int[] expected =
        [
            120 * 1020, // high card: 122,400
            9 * 6 * 56 * 4 * 4 * 4, // pair: 193,536
            36 * 6 * 6 * 28, // two pair: 36,288
            9 * 4 * 28 * 4 * 4, // trips: 16,128
            6 * 1020, // straight: 6,120
            120 * 4, // flush: 480
            9 * 4 * 8 * 6, // full house: 1,728
            9 * 32, // quads: 288
            6 * 4, // straight flush: 24
        ];
        Assert.Equal(expected, counts);
    }

    [Theory]
    [InlineData(false, "6c6d6h8s7c AcAdAhKsQc Ac6d7h8s9c 6c7d8h9sTc AcKdQhJsTc")]
    [InlineData(true, "Ac6d7h8s9c 6c7d8h9sTc AcKdQhJsTc 6c6d6h8s7c AcAdAhKsQc")]
    public void The_worst_hand_of_each_category_beats_the_best_of_the_one_below(bool tripsBeatStraight, string middle)
    {
        const string BelowTrips = "Jc9d8h7s6c AcKdQhJs9c 6c6d9h8s7c AcAdKhQsJc 7c7d6h6s8c AcAdKhKsQc";
        const string FromFullHouse =
            "6c6d6h7s7c AcAdAhKsKc Jc9c8c7c6c AcKcQcJc9c 6c6d6h6s7c AcAdAhAsKc Ac6c7c8c9c 6c7c8c9cTc AcKcQcJcTc";
        string[] hands = $"{BelowTrips} {middle} {FromFullHouse}".Split(' ');
        int[] strengths = [.. hands.Select(hand => HandEvaluator.Strength(CardsOf(hand), Rules(tripsBeatStraight)))];

        Assert.Equal(strengths.Distinct().Order(), strengths);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Seven_cards_are_worth_their_best_five(bool tripsBeatStraight)
    {
        DeckRules rules = Rules(tripsBeatStraight);
        Gen.Long[0, CardSet.Choose(36, 7) - 1].ForAll(count: 3000, rank =>
        {
            ulong cards = CardSet.Subset(rules.Cards, 7, rank);
            int bestOfFive = CardSet.Subsets(cards, 5).Max(five => HandEvaluator.Strength(five, rules));
            Assert.Equal(bestOfFive, HandEvaluator.Strength(cards, rules));
        });
    }

    [Theory]
    [InlineData(false, "As6d", "9h8c7d", "straight", "")]
    [InlineData(false, "As6d", "Kh8c7d", "ace high", "gutshot")]
    [InlineData(false, "7s6d", "Kh9c8d", "nothing", "open-ended")]
    [InlineData(false, "AsQd", "8h7c6d", "ace high", "gutshot")]
    [InlineData(false, "Ah6h", "9h8h7h", "straight flush", "")]
    [InlineData(false, "AhKh", "9h8h7d6c", "straight", "flush draw")]
    [InlineData(false, "9s9d", "Th9h8c7d6s", "nothing", "")]
    [InlineData(true, "9s9d", "Th9h8c7d6s", "set", "")]
    [InlineData(false, "9s9d", "9h8c7d6s", "set", "")]
    [InlineData(false, "Ts9d", "9h9c8c7d", "trips", "open-ended")]
    [InlineData(true, "Ts9d", "9h9c8c7d", "trips", "")]
    [InlineData(false, "Ts9d", "9h9c8c7d6s", "straight", "")]
    [InlineData(true, "Ts9d", "9h9c8c7d6s", "trips", "")]
    public void Classes_follow_the_rules(bool tripsBeatStraight, string hand, string board, string made, string draws)
    {
        string rules = tripsBeatStraight ? TripsRule : Short;
        using Solver solver = Solves.Start(Spots.Parse(Text(board, oop: hand, ip: "JJ", rules)), precision: 64);
        PokerHand held = solver.Node("").FindHand(hand);

        Assert.Equal((made, draws), (held.Made, string.Join(", ", held.Draws)));
    }

    [Theory]
    [InlineData(Short, "flush, full house, straight, set")]
    [InlineData(TripsRule, "flush, full house, set, straight")]
    public void A_report_by_hand_lists_the_strongest_class_first(string rules, string classes)
    {
        // Only a paired board allows a full house, and only an unpaired one a set, so this takes a study.
        Study study = StudyOf("9h8h7h, KsKd8c", oop: "AhQh, JsTd, 8s8d", rules);
        AggregateReport report = Solve(study).Aggregate("", AggregateBy.Hand, cancellation: Cancellation).Report;

        Assert.Equal(classes.Split(", "), report.Rows.Take(4).Select(row => row.Name));
    }

    [Theory]
    [InlineData(Short, "AcKd Ac9d Ts9d")]
    [InlineData(TripsRule, "AcKd")]
    public void A_lock_by_class_follows_the_rules(string rules, string expected)
    {
        const string Lock = "[[lock]]\nline = ''\nhands = 'straight'\nplay = { x = 1 }";
        string spot = Text("9h9c8c7d6s", oop: "AcKd, Ac9d, Qs9d, Ts9d", ip: "JJ", rules);
        using Solver solver = Solves.Start(Spots.Parse(spot + Lock));
        IEnumerable<string> locked = solver.Node("").Hands.Where(hand => hand.IsLocked).Select(hand => hand.Cards);

        Assert.Equal(expected, string.Join(' ', locked));
    }

    [Theory]
    [InlineData("Ah8h7h7d7c", "KhQh", "AsAd", Short, 100)]
    [InlineData("Ah8h7h7d7c", "KhQh", "AsAd", "", 0)]
    [InlineData(River, "AsQd", "KhKd", Short, 100)]
    [InlineData(River, "AsQd", "KhKd", TripsRule, 0)]
    [InlineData(River, "AsQd", "KhKd", "", 0)]
    public void The_pot_goes_to_the_hand_that_the_rules_prefer(
        string board, string oop, string ip, string rules, double value)
    {
        Game game = Spots.Parse(Spots.Text(board, oop, ip, $"pot = 100\nstack = 50\n{rules}", rest: ""));
        Assert.Equal(value, Solver.Score(game).Values[0], tolerance: 1e-4);
    }

    [Fact]
    public void Equity_counts_the_cards_of_the_short_deck()
    {
        Game game = Spots.Parse(Text("Kh9s7h6c", oop: "QhJh", ip: "KsKd"));
        using Solver solver = Solves.Start(game);

        // Of 28 rivers, five hearts win, even those that give the kings a full house. Three more tens make a straight.
        Assert.Equal((5 + 3) / 28.0, solver.Node("").Ranges[0].Equity.Value, tolerance: 1e-6);
    }

    [Theory]
    [InlineData(Short)]
    [InlineData(TripsRule)]
    public void A_spot_equals_its_sequence_form_and_its_exported_tree(string rules)
    {
        // With round numbers some actions would tie, and each form's rounding would break the tie its own way.
        string top = $"pot = 100\nstack = 53\n{rules}";
        Game game = Spots.Parse(Spots.Text("9h8h7s7h", oop: "A6s:0.61, 99", ip: "KhQh, JTs:0.47, Ac7c", top));
        GameFile.Export(game, folder["spot.efg"]);
        using Solver publicTree = Solves.Start(game, "cfr", precision: 32);
        using Solver sequenceForm = Solves.Start(game, "cfr", precision: 64);
        using Solver exported = Solves.Start(GameFile.Load(folder["spot.efg"]), "cfr");

        double[] expected = Figures(exported.RunTo(5));
        Solves.AssertClose(expected, Figures(sequenceForm.RunTo(5)), 1e-9);
        Solves.AssertClose(expected, Figures(publicTree.RunTo(5)), 1e-3);
    }

    [Theory]
    [InlineData("random", 630)]
    [InlineData("any", 630)]
    [InlineData("66+", 9 * 6)]
    [InlineData("Axs", 8 * 4)]
    [InlineData("6x+", 36 * 16)]
    public void A_range_has_the_hands_of_the_deck(string range, int combos) => Assert.Equal(combos, CountCombos(range));

    [Fact]
    public void A_list_of_numbers_needs_zeros_for_the_missing_hands()
    {
        string[] weights = [.. Combos.Names.Select(hand => hand.AsSpan().ContainsAny("2345") ? "0" : "1")];
        Assert.Equal(630, CountCombos(string.Join(' ', weights)));

        weights[2] = "0.5";
        string refusal = Solves.Refusal(() => Spots.Parse(Text(oop: string.Join(' ', weights))));
        Assert.StartsWith("s.toml:7:14: this is the weight of 2h2d, and that is not in the short deck", refusal);
    }

    [Theory]
    [InlineData("5c5d", "5d5c", "Leave it out")]
    [InlineData("55", "55", "Leave it out")]
    [InlineData("A5s:0.5", "A5s", "Leave it out")]
    [InlineData("22+", "22", "Write 66+")]
    [InlineData("A2s+", "A2s", "Write A6s+")]
    [InlineData("72o+", "72o", "Write 76o")]
    [InlineData("54s+", "54s", "Write 76s+")]
    [InlineData("QQ-22", "22", "Write QQ-66")]
    [InlineData("Ah2h-Ah9h", "Ah2h", "Write Ah9h-Ah6h")]
    [InlineData("6x", "'6x'", "Leave it out")]
    [InlineData("4xs+", "'4xs'", "Write 7xs+")]
    public void A_hand_that_the_deck_lacks_is_refused_with_the_nearest_cure(string entry, string named, string cure)
    {
        string refusal = Solves.Refusal(() => Spots.Parse(Text(oop: $"AA, {entry}")));
        Assert.StartsWith($"s.toml:7:14: {named} is not in the short deck", refusal);
        Assert.Contains($". {cure}.", refusal);
    }

    [Theory]
    [InlineData("Ks9h5d", "", "2:14: 5d is not in the short deck")]
    [InlineData("Ks9h6d7c", "line = ''\nhands = 'set, 44'", "13:15: 44 is not in the short deck")]
    [InlineData("Ks9h6d7c", "line = 'x x 2c'", "12:13: 2c is not in the deck")]
    public void A_card_that_the_deck_lacks_is_refused_at_its_place(string board, string lockKeys, string start)
    {
        string locks = lockKeys == "" ? "" : $"[[lock]]\n{lockKeys}\nplay = {{ x = 1 }}";
        Assert.StartsWith($"s.toml:{start}", Solves.Refusal(() => Spots.Parse(Text(board) + locks)));
    }

    [Theory]
    [InlineData("deck = 'small'", "5:9: deck cannot be 'small'")]
    [InlineData("trips_beat_straight = true", "5:1: trips_beat_straight is a rule of the short deck")]
    [InlineData($"{Short}\ntrips_beat_straight = 'yes'", "6:24: trips_beat_straight must be true or false")]
    public void A_wrong_rule_is_refused(string rules, string start) =>
        Assert.StartsWith($"s.toml:{start}", Solves.Refusal(() => Spots.Parse(Text(rules: rules))));

    [Theory]
    [InlineData("As9s6h, Ks5h7h", "2:20: 5h is not in the short deck")]
    [InlineData("574", "from 1 to 573")]
    public void Flops_that_the_deck_lacks_are_refused(string flops, string cause) =>
        Assert.Contains(cause, Solves.Refusal(() => StudyOf(flops)));

    [Fact]
    public void PioSolvers_commands_are_refused() =>
        Assert.Contains("deck = \"short\"", Solves.Refusal(() => Spots.Parse(Text()).ToPioCommands()));

    [Fact]
    public void Each_set_of_rules_has_its_own_fingerprint_which_its_text_keeps()
    {
        var full = new Spot { Board = River, Pot = 100, Stack = 50, OopRange = "AA", IpRange = "QQ" };
        Spot[] spots = [full, full with { Deck = "short" }, full with { Deck = "short", TripsBeatStraight = true }];
        Game[] games = Array.ConvertAll(spots, spot => spot.ToGame());

        Assert.Distinct(games.Select(game => game.Fingerprint));
        Assert.All(games, game => Assert.Equal(game.Fingerprint, Spots.Parse(GameFile.ToSpotText(game)).Fingerprint));
    }

    [Theory]
    [InlineData(Street.Flop)]
    [InlineData(Street.River)]
    public void A_solution_file_keeps_the_rules(Street keep)
    {
        using Solver solver = Solves.Start(Spots.Parse(Text("9h8h7s", oop: "As6s, 9s9d", ip: "KhQh, JcTc", TripsRule)));
        solver.RunTo(20);
        using var solved = Solution.Of(solver);
        solved.Save(folder["spot.solution"], keep);
        using var stored = Solution.Open(folder["spot.solution"]);

        Assert.Equal(solver.Game.Fingerprint, stored.Game.Fingerprint);
        Assert.Equal(solved.Node("").Ranges[0].Value.Value, stored.Node("").Ranges[0].Value.Value, tolerance: 0.05);

        IReadOnlyList<AggregateRow> expected = solved.Aggregate("x x", AggregateBy.Card).Rows;
        IReadOnlyList<AggregateRow> turns = stored.Aggregate("x x", AggregateBy.Card).Rows;
        Assert.Equal(36 - 3, turns.Count);
        Assert.Equal(expected.Select(row => row.Name), turns.Select(row => row.Name));
        Solves.AssertClose(expected.Select(EquityOf), turns.Select(EquityOf), 1e-3);

        Game subgame = Spots.Parse(stored.Subgame("x x Kd"));
        Assert.Equal(Rules(tripsBeatStraight: true), ((PokerGame)subgame).Dealing.Rules);
    }

    [Fact]
    public void All_flops_are_those_that_differ_each_weighted_by_its_isomorphs()
    {
        static ulong Least(ulong cards) => SuitPermutation.Orbit(SuitPermutation.All, cards).Least;
        var expected = CardSet.Subsets(DeckRules.Short.Cards, 3)
            .CountBy(Least)
            .ToDictionary(each => each.Key, each => (double)each.Value);
        IReadOnlyList<StudyFlop> flops = StudyOf("all", oop: "66+", ip: "66+").Flops;

        Assert.Equal(573, flops.Count);
        Assert.Equal(expected, flops.ToDictionary(flop => Least(flop.Cards), flop => flop.Weight));
    }

    [Theory]
    [InlineData(Short)]
    [InlineData(TripsRule)]
    public void A_subset_has_about_the_true_share_of_each_texture(string rules)
    {
        const int Count = 25;
        IReadOnlyList<StudyFlop> subset = StudyOf($"{Count}", oop: "66+", rules, ip: "66+").Flops;
        void AssertShare(int flops, Func<string, bool> has)
        {
            // Within the weight of one average member.
            double weight = subset.Where(flop => has(flop.Name)).Sum(flop => flop.Weight);
            Assert.Equal(flops, weight, tolerance: (double)Flops / Count);
        }

        Assert.Equal((Count, Flops), (subset.Count, subset.Sum(flop => flop.Weight)));
        Assert.All(subset, flop => Assert.True(DeckRules.Short.Has(flop.Cards)));

        // Paired or trips, monotone, rainbow and ace-high. There are 84 sets of three ranks.
        AssertShare(Flops - (84 * 4 * 4 * 4), name => name[0] == name[2] || name[2] == name[4]);
        AssertShare(4 * 84, name => name[1] == name[3] && name[3] == name[5]);
        AssertShare(4 * 9 * 9 * 9, name => name[1] != name[3] && name[3] != name[5] && name[1] != name[5]);
        AssertShare(Flops - (32 * 31 * 30 / 6), name => name[0] == 'A');
    }

    [Fact]
    public void A_flop_of_a_study_is_the_spot_with_that_board()
    {
        StudyFolder solved = Solve(StudyOf("9h8h7s:2, AsKd6c", oop: "9s9d, Ac6d", TripsRule));
        Study reopened = StudyFolder.Open(solved.Path).Study;
        using Solution solution = solved.OpenSolution(reopened.Flops[0]);
        Game spot = Spots.Parse(Text("9h8h7s", oop: "9s9d, Ac6d", ip: "QQ", TripsRule));
        using Solver alone = Solves.Start(spot);

        Assert.Equal(spot.Fingerprint, reopened.GameOf(reopened.Flops[0]).Fingerprint);
        Assert.Equal(alone.RunTo(2).Values, solution.Report.Values);
    }

    private static DeckRules Rules(bool tripsBeatStraight) => new(IsShort: true, tripsBeatStraight);

    private static double[] Figures(Report report) => [.. report.Values, .. report.Gains];

    private static double EquityOf(AggregateRow row) => row.Equities[0] ?? 0;

    private static string Text(string board = River, string oop = "AA", string ip = "QQ", string rules = Short) =>
        Spots.Text(board, oop, ip, top: $"pot = 100\nstack = 50\n{rules}");

    private static Study StudyOf(string flops, string oop = "AA", string rules = Short, string ip = "QQ") =>
        Spots.Parse(Text(flops, oop, ip, rules).Replace("board =", "flops =", StringComparison.Ordinal)).AsStudy();

    /// <summary>A study's ranges are whole, as no board blocks them yet.</summary>
    private static int CountCombos(string range) =>
        ((StudyGame)StudyOf("As9s6h", range).Game).WithoutBoard.Dealing.Ranges[0].Hands.Length;

    private StudyFolder Solve(Study study)
    {
        var created = StudyFolder.Create(folder["study"], study);
        var settings = new StudySettings { Options = new() { Threads = 1 }, Stop = new() { Iterations = 2 } };
        using var solver = new StudySolver(created, settings);
        solver.Run(progress: null, Cancellation);
        return created;
    }
}
