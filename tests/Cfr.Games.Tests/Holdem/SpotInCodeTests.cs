using System.Text;
using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>A spot in code is the same game as its file, and its faults are named by their properties.</summary>
public sealed class SpotInCodeTests : IDisposable
{
    /// <summary>The spot of <see cref="Spots.Turn"/>.</summary>
    private static readonly Spot Turn = new()
    {
        Board = "Ks9h5h2s",
        Pot = 70,
        Stack = 160,
        Rake = 0.04,
        RakeCap = 9,
        OopRange = Spot.RangeOf([("AA", 0.3), ("AQs", 1), ("76s", 0.8), ("99", 1)]),
        IpRange = "AQs:0.6,TT,K9s,76s",
        Turn = new StreetSizes { OopBet = "20%, 45%, 90%, a", Raise = "a" },
        River = new StreetSizes { IpBet = "60%", Raise = "a" },
        Locks = [Lock("x x | x", ("x", 0.3), ("b42", 0.7)) with { Hands = "TT" }],
    };

    private static readonly Dictionary<string, Spot> FaultySpots = new()
    {
        ["Title: Title is null"] = Turn with { Title = null },
        ["Board: 'Kx' is not a card"] = Turn with { Board = "9h 5h Kx" },
        ["Board: Board is null"] = Turn with { Board = null },
        ["Pot: Pot cannot be 0"] = Turn with { Pot = 0 },
        ["Stack: Stack has more than two decimals"] = Turn with { Stack = 1.005m },
        ["Rake: Rake cannot be 5"] = Turn with { Rake = 5 },
        ["RakeCap: RakeCap cannot be -1"] = Turn with { RakeCap = -1 },
        ["AllInThreshold: AllInThreshold cannot be Infinity"] = Turn with { AllInThreshold = double.PositiveInfinity },
        ["MergeThreshold: MergeThreshold cannot be NaN"] = Turn with { MergeThreshold = double.NaN },
        ["Unit: Unit cannot be ''"] = Turn with { Unit = " " },
        ["OopRange: 'KJx' is not a hand"] = Turn with { OopRange = "AA, KJx" },
        ["IpRange: the range IpRange is empty"] = Turn with { IpRange = Spot.RangeOf([]) },
        ["OopRange and IpRange: no deal is possible"] = Turn with { OopRange = "AcAd", IpRange = "AcKc" },
        ["Flop.Bet: 'half' is not a size"] = Turn with { Flop = new StreetSizes { Bet = "half" } },
        ["River.IpRaise: '1x' would not raise"] = Turn with { River = new StreetSizes { IpRaise = "1x" } },
        ["Locks[0]: this lock is null"] = Turn with { Locks = [null] },
        ["Locks[0].Line: 'b15' is not an action"] = Turn with { Locks = [Lock("b15", ("f", 1))] },
        ["Locks[0].Hands: a lock binds"] = Turn with { Locks = [Lock("", ("x", 1)) with { Hands = "AA:0.5" }] },
        ["Locks[0].Play: Locks[0].Play is null"] = Turn with { Locks = [Lock("") with { Play = null }] },
        ["Locks[0].Play: 'c' is not an action"] = Turn with { Locks = [Lock("", ("c", 1))] },
        ["Locks[0].Play: x cannot be -1"] = Turn with { Locks = [Lock("", ("x", -1), ("b14", 2))] },
        ["Locks[0].Play: these probabilities sum to 0.5"] = Turn with { Locks = [Lock("", ("x", 0.5))] },
        ["Locks[1]: this lock and an earlier one"] = Turn with { Locks = [Lock("", ("x", 1)), Lock("", ("b14", 1))] },
    };

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> Refusals => [.. FaultySpots.Keys];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_spot_in_code_and_its_file_open_each_others_checkpoints()
    {
        Game inCode = Turn.ToGame();
        Game inFile = Spots.Turn();
        Assert.Equal(inFile.Fingerprint, inCode.Fingerprint);

        string checkpoint = folder["turn.ckpt"];
        using Solver uninterrupted = Solves.Start(inFile);
        uninterrupted.RunTo(3);
        uninterrupted.SaveCheckpoint(checkpoint);
        using (Solver second = Solver.Resume(inCode, checkpoint))
        {
            second.RunTo(6);
            second.SaveCheckpoint(checkpoint);
        }
        using Solver third = Solver.Resume(inFile, checkpoint);
        third.RunTo(9);
        uninterrupted.RunTo(9);
        Assert.Equal(uninterrupted.StrategyBytes(), third.StrategyBytes());
    }

    [Fact]
    public void Any_spot_is_the_game_of_its_file() => Gen.Int.ForAll(count: 60, seed =>
    {
        Spot spot = RandomSpot(new Random(seed));
        Game inCode = spot.ToGame();
        Game inFile = Spots.Parse(FileOf(spot));

        Assert.Equal(inFile.Fingerprint, inCode.Fingerprint);
        Assert.Equal(inFile.Unit, inCode.Unit);
        Assert.Equal(inFile.Warnings.Count, inCode.Warnings.Count);
        Assert.Equal(inFile.AsPoker().BettingLines(), inCode.AsPoker().BettingLines());
    });

    [Fact]
    public void Weights_reach_the_game_exactly()
    {
        (string Hand, double Weight)[] weights = [("AsAh", 1.0 / 3), ("AdAc", 1e-30), ("QsQh", 1), ("JsJh", -0.0)];
        Spot spot = Turn with { OopRange = Spot.RangeOf(weights) };
        using Solver solver = Solves.Start(spot.ToGame());

        Assert.Equal(weights[..3], solver.Node("").Hands.Select(hand => (hand.Cards, hand.Reach)));
    }

    [Theory]
    [InlineData("AA,KK", 1, "weights[1]: 'AA,KK' is not a hand.")]
    [InlineData(null, 1, "weights[1]: '' is not a hand.")]
    [InlineData("KK", 50, "weights[1]: KK has the weight 50.")]
    [InlineData("KK", double.NaN, "weights[1]: KK has the weight NaN.")]
    public void A_faulty_pair_is_refused_with_its_index(string? hand, double weight, string start) =>
        Assert.StartsWith(start, Solves.Refusal(() => Spot.RangeOf([("QQ", 1), (hand, weight)])));

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_faulty_property_is_refused_with_its_name_and_a_cure(string start)
    {
        string message = Solves.Refusal(FaultySpots[start].ToGame);
        Assert.StartsWith(start, message);
        Assert.Matches(@"\. [A-Z].*[.?]$", message);
    }

    [Fact]
    public void Warnings_name_properties()
    {
        Spot spot = Turn with
        {
            Rake = 0,
            MergeThreshold = 10,
            Turn = new StreetSizes { Donk = "30%" },
            Locks = [],
        };
        string[] expected =
        [
            "Turn.Donk: warning: Donk has no effect on the street where the spot starts; "
                + "OopBet sizes the first bet there.",
            "RakeCap: warning: RakeCap has no effect without Rake.",
            "MergeThreshold: warning: MergeThreshold = 10 means 1000%. If 10% was meant, write 0.1.",
        ];
        Assert.Equal(expected, spot.ToGame().Warnings);
    }

    private static SpotLock Lock(string line, params (string Action, double Probability)[] play) =>
        new() { Line = line, Play = play.ToDictionary() };

    /// <summary>A sound spot in which every property varies. Its shares have all the digits of a double.</summary>
    private static Spot RandomSpot(Random random)
    {
        T OneOf<T>(params T[] options) => options[random.Next(options.Length)];
        double ShareUpTo(double most) => OneOf(0, most * random.NextDouble());
        string? Bets() => OneOf(null, null, "", "50%", "33, a", "e", "7c", "12.5c");
        string? Raises() => OneOf(null, null, "", "a", "4x", "20c1r");
        StreetSizes? Street() => OneOf(null, new StreetSizes
        {
            Bet = Bets(),
            OopBet = Bets(),
            IpBet = Bets(),
            Donk = Bets(),
            Raise = Raises(),
            OopRaise = Raises(),
            IpRaise = Raises(),
        });

        var spot = new Spot
        {
            Board = OneOf("Td9d6h", "Td9d6hQc", "2c2d7h8s3c"),
            Pot = OneOf(6, 6.0m, 55, 100.25m),
            Stack = OneOf(20, 97.5m, 300),
            OopRange = Spot.RangeOf([("AsKs", random.NextDouble()), ("JJ", 1), ("87s", random.NextDouble())]),
            IpRange = OneOf("QQ+", "AJs-A9s, 55:0.25"),
            Flop = Street(),
            Turn = Street(),
            River = Street(),
            AllInThreshold = ShareUpTo(2),
            ForceAllInThreshold = ShareUpTo(0.3),
            MergeThreshold = ShareUpTo(0.2),
            Rake = ShareUpTo(0.1),
            RakeCap = OneOf<decimal?>(null, 3, 1.5m),
            Unit = OneOf(null, "euros"),
        };
        IReadOnlyList<string> actions = spot.ToGame().FindDecision("x").Actions;
        double check = random.NextDouble();
        SpotLock mixed = actions.Count > 1 ? Lock("x", ("x", check), (actions[^1], 1 - check)) : Lock("x", ("x", 1));
        return OneOf(spot, spot with { Locks = [mixed with { Hands = OneOf(null, "AA, 55") }] });
    }

    private static string FileOf(Spot spot)
    {
        var file = new StringBuilder("game = \"holdem\"\n");
        void Section(string heading, params (string Key, object? Value)[] entries)
        {
            file.AppendLine(heading);
            foreach ((string key, object? value) in entries.Where(entry => entry.Value is not null))
                file.AppendLine(value is string ? $"\"{key}\" = \"{value}\"" : $"\"{key}\" = {value}");
        }
        void Street(string heading, StreetSizes? sizes) => Section(
            heading,
            ("bet", sizes?.Bet),
            ("oop_bet", sizes?.OopBet),
            ("ip_bet", sizes?.IpBet),
            ("donk", sizes?.Donk),
            ("raise", sizes?.Raise),
            ("oop_raise", sizes?.OopRaise),
            ("ip_raise", sizes?.IpRaise));

        Section(
            heading: "",
            ("board", spot.Board),
            ("pot", spot.Pot),
            ("stack", spot.Stack),
            ("all_in_threshold", spot.AllInThreshold),
            ("force_all_in_threshold", spot.ForceAllInThreshold),
            ("merge_threshold", spot.MergeThreshold),
            ("rake", spot.Rake > 0 ? spot.Rake : null),
            ("rake_cap", spot.RakeCap),
            ("unit", spot.Unit));
        Section("[ranges]", ("oop", spot.OopRange), ("ip", spot.IpRange));
        Street("[flop]", spot.Flop);
        Street("[turn]", spot.Turn);
        Street("[river]", spot.River);
        foreach (SpotLock each in spot.Locks)
        {
            Section("[[lock]]", ("line", each.Line), ("hands", each.Hands));
            Section("[lock.play]", [.. each.Play.Select(action => (action.Key, (object)action.Value))]);
        }
        return file.ToString();
    }
}
