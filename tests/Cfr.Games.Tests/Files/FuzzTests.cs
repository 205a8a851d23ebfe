using System.Text;
using System.Text.RegularExpressions;
using Cfr.Engine.Storage;
using Cfr.Games.Poker;
using Cfr.Games.Solutions;

namespace Cfr.Games.Tests;

/// <summary>Every damaged file gives finite figures or a refusal that names the file.</summary>
public sealed class FuzzTests : IDisposable
{
    private const int MostBytesToSolve = 5_000_000;

    // An ACPC game that loses a bound on its raises has millions of betting states, which take seconds to list. So each
    // bound is given twice, and few damaged copies lose both.
    private const string AcpcLimit = """
        GAMEDEF
        limit
        stack = 3 3 3
        numPlayers = 3
        numRounds = 1
        blind = 1 1 1
        raiseSize = 1
        firstPlayer = 1
        numSuits = 1
        numRanks = 4
        numHoleCards = 1
        numBoardCards = 0
        maxRaises = 1
        END GAMEDEF
        """;

    private const string AcpcNoLimit = """
        GAMEDEF
        stack = 5 5
        nolimit
        numPlayers = 2
        numRounds = 2
        blind = 2 1
        firstPlayer = 2 1
        maxRaises = 2 1
        numSuits = 2
        numRanks = 3
        numHoleCards = 1
        numBoardCards = 0 1
        stack = 6 6
        END GAMEDEF
        """;

    private const string EditsAndLocks = """
        game = "holdem"
        board = "Kh8h3s5c"
        pot = 100
        stack = 150
        add_lines = ["x b33%", "b50 r120", "x x | b20"]
        remove_lines = ["x b50", "b50 c | x a"]
        ranges = { oop = "AA, 76s", ip = "KQs" }
        turn = { bet = "50%" }
        river = { ip_bet = "a" }
        lock = [{ line = "x b33%", hands = "open-ended, overpair, 7c6c", play = { c = 1 }, priority = 2 }]
        """;

    private const string FlopList = """
        game = "holdem"
        flops = '''
        As9s6h:2.5, Ks 5h 4h # two
        Qc8c2c,0.5
        '''
        pot = 100
        stack = 50
        ranges = { oop = "AA", ip = "KK" }
        """;

    private const string PioSettings =
        "RiverConfig.BetSize#33, e 20c; RiverConfig.RaiseSize#2.5x; RiverConfigIP.BetSize#2e75; "
        + "RiverConfigIP.RaiseSize#50 ai; RiverConfigIP.AddAllin#True; AllinThreshold#67; MergeSimilarBets#True; "
        + @"MergeSimilarBetsThreshold#12; CapEnabled#True; CapPerStreet#0\n0\n3; Rake.Enabled#True; "
        + "Rake.Fraction#0.05; Rake.Cap#1.5";

    private const string PioCommands =
        "set_range OOP AA QQ:0.5; set_board 9c7d4h2s; set_eff_stack 200; set_pot 0 0 40; set_rake 0.05 3; clear_lines; "
        + "add_line 0 30 90 200; add_line 20 20 20 60; add_line 20 200; remove_line 20 200; remove_line 0 0";

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(2);

    private readonly TemporaryFolder folder = new();

    private static ReadOnlySpan<byte> CheckpointSignature => "CFRCKPT\n"u8;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("used_car.efg")]
    [InlineData("rock_pays_double.nfg")]
    [InlineData("river_bluff.toml")]
    [InlineData("turn_raked.toml")]
    [InlineData("bubble_river.toml")]
    [InlineData("push_or_fold.toml")]
    [InlineData("battleship.toml")]
    [InlineData("sheriff.toml")]
    public void A_damaged_game_is_solved_or_refused(string name)
    {
        string withoutComments = Regex.Replace(File.ReadAllText(Samples.GamePath(name)), "#.*\n", "");
        Mutations.OfText(withoutComments).ForAll(
            Mutations.Cases, damaged => AssertFiniteOrRefused(name, () => SolveIfSmall(name, damaged)));
    }

    [Theory]
    [InlineData(AcpcLimit)]
    [InlineData(AcpcNoLimit)]
    public void A_damaged_ACPC_game_is_solved_or_refused(string text) => AssertDamageIsSolvedOrRefused("g.game", text);

    [Theory]
    [InlineData(EditsAndLocks)]
    [InlineData(FlopList)]
    public void A_damaged_edited_spot_or_study_is_solved_or_refused(string text) =>
        AssertDamageIsSolvedOrRefused("s.toml", text);

    [Theory]
    [InlineData(PioSettings, null)]
    [InlineData("", PioCommands)]
    public void A_damaged_PioSOLVER_tree_is_solved_or_refused(string settings, string? commands)
    {
        string text = PioTrees.Header(settings) + (commands is null ? "" : PioTrees.Script(commands));
        AssertDamageIsSolvedOrRefused("t.txt", text);
    }

    [Theory]
    [InlineData("v1-kuhn.json")]
    [InlineData("v1-kuhn.csv")]
    public void A_damaged_strategy_is_scored_or_refused(string name)
    {
        string sound = File.ReadAllText(Samples.Fixture(name));
        Mutations.OfText(sound).ForAll(Mutations.Cases, damaged =>
        {
            File.WriteAllBytes(folder[name], damaged);
            AssertFiniteOrRefused(name, () => Solver.Score(Samples.Game("kuhn.game"), folder[name]));
        });
    }

    [Fact]
    public void A_checkpoint_with_any_byte_changed_is_refused()
    {
        Game game = Samples.Game("kuhn.game");
        byte[] sound = File.ReadAllBytes(Samples.Fixture("v1-kuhn.ckpt"));
        Mutations.OfBytes(sound).ForAll(Mutations.Cases, damaged =>
        {
            File.WriteAllBytes(folder["a.ckpt"], damaged);
            InputException refusal = Assert.Throws<InputException>(() => Solver.Resume(game, folder["a.ckpt"]));
            Assert.True(refusal.IsDamagedCheckpoint);
        });
    }

    [Fact]
    public void A_damaged_checkpoint_header_with_a_sound_checksum_is_scored_or_refused()
    {
        Game game = Samples.Game("kuhn.game");
        using var sound = new MemoryStream(File.ReadAllBytes(Samples.Fixture("v1-kuhn.ckpt")));
        sound.Position = CheckpointSignature.Length;
        var blocks = new BlockReader(sound, "");
        byte[] header = blocks.ReadBlock().ToArray();
        byte[] tables = blocks.ReadBlock().ToArray();

        Mutations.OfBytes(header).ForAll(Mutations.Cases, damagedHeader =>
        {
            WriteCheckpoint(folder["a.ckpt"], damagedHeader, tables);
            AssertFiniteOrRefused("a.ckpt", () => Solver.Score(game, folder["a.ckpt"]));
        });
    }

    [Theory]
    [InlineData("v1-kuhn.solution")]
    [InlineData("v1-turn.solution")]
    public void A_damaged_solution_is_scored_or_refused(string name) =>
        Mutations.OfBytes(File.ReadAllBytes(Samples.Fixture(name))).ForAll(Mutations.Cases, damaged =>
        {
            File.WriteAllBytes(folder[name], damaged);
            AssertFiniteOrRefused(name, () => ScoreSolution(folder[name]));
        });

    [Theory]
    [InlineData("v1-kuhn.solution", "Header")]
    [InlineData("v1-kuhn.solution", "Infosets")]
    [InlineData("v1-river.solution", "Header")]
    [InlineData("v1-river.solution", "Board")]
    public void A_damaged_part_of_a_solution_with_a_sound_checksum_is_scored_or_refused(string name, string kind)
    {
        using var sound = new BlockFileReader(Samples.Fixture(name));
        BlockKey[] known =
            [new(BlockKind.Header), new(BlockKind.GameText), new(BlockKind.Infosets), new(BlockKind.Board, Deals: 1)];
        BlockKey[] keys = Array.FindAll(known, sound.Has);
        BlockKey damagedKey = keys.Single(key => key.Kind.ToString() == kind);

        Mutations.OfBytes(sound.Read(damagedKey)).ForAll(Mutations.Cases, damaged =>
        {
            using (FileStream file = File.Create(folder[name]))
            {
                var writer = new BlockFileWriter(file);
                foreach (BlockKey key in keys)
                    writer.Write(key, key == damagedKey ? damaged : sound.Read(key));
                writer.Finish();
            }
            AssertFiniteOrRefused(name, () => ScoreSolution(folder[name]));
        });
    }

    /// <summary>The sound text must be small enough to solve, or its damaged copies would only be read.</summary>
    private static void AssertDamageIsSolvedOrRefused(string name, string sound)
    {
        Assert.NotNull(SolveIfSmall(name, Encoding.UTF8.GetBytes(sound)));
        Mutations.OfText(sound).ForAll(
            Mutations.Cases, damaged => AssertFiniteOrRefused(name, () => SolveIfSmall(name, damaged)));
    }

    private static Report ScoreSolution(string path)
    {
        using var solution = Solution.Open(path, new SolverOptions { Threads = 1 });
        solution.Node("");
        return solution.Measure();
    }

    private static void WriteCheckpoint(string path, byte[] header, byte[] tables)
    {
        using FileStream file = File.Create(path);
        file.Write(CheckpointSignature);
        var writer = new BlockWriter(file);
        writer.Transfer(header);
        writer.EndBlock();
        writer.Transfer(tables);
        writer.EndFile();
    }

    private static Report? SolveIfSmall(string name, byte[] content)
    {
        Game game = GameFile.Decode(content, name);
        if (game.AsStudy() is { } study) game = study.GameOf(study.Flops[^1]);
        if (new SolvePlan(game).MemoryBytes > MostBytesToSolve) return null;
        using Solver solver = Solves.Start(game);
        return solver.RunTo(2);
    }

    private static void AssertFiniteOrRefused(string name, Func<Report?> read)
    {
        // Task.Wait would wrap a refusal in another exception, and the wait handle does not throw.
        Task<Report?> reading = Task.Run(read);
        bool hasFinished = ((IAsyncResult)reading).AsyncWaitHandle.WaitOne(TimeLimit);
        Assert.True(hasFinished, "The reader hangs.");
        try
        {
            Report? report = reading.GetAwaiter().GetResult();
            if (report is null) return;
            Assert.All(report.Values.Concat(report.Gains), figure => Assert.True(double.IsFinite(figure)));
        }
        catch (InputException refusal)
        {
            Assert.Contains(name, refusal.Message);
        }
    }
}
