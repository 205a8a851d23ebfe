using System.Runtime.InteropServices;
using System.Text;
using Cfr.Engine.Solving;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Strategies;

/// <summary>Reads anyone's strategy file into a form, and checks that it covers the game exactly once.</summary>
internal sealed class StrategyReader
{
    // Files round their probabilities, to as few as three decimals.
    private const double SumTolerance = 2e-3;

    private readonly Game game;
    private readonly IGameForm form;
    private readonly ulong[][] seen;

    private StrategyReader(Game game, IGameForm form)
    {
        (this.game, this.form) = (game, form);
        seen = [.. Enumerable.Range(0, game.Players.Count).Select(player => new ulong[(game.IndexLimit(player) / 64) + 1])];
    }

    public static void Read(string path, Game game, IGameForm form)
    {
        var reader = new StrategyReader(game, form);
        using FileStream file = Files.OpenRead(path);
        byte[] start = new byte[256];
        ReadOnlySpan<byte> head = start.AsSpan(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        Encoding encoding = head is [0xFF, 0xFE, ..] ? Encoding.Unicode : head is [0xFE, 0xFF, ..] ? Encoding.BigEndianUnicode : Encoding.UTF8;
        int mark = head.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        string opening = encoding.GetString(head[mark..]).TrimStart();
        file.Position = mark;
        using Stream text = Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8);
        if (opening.StartsWith('{')) new JsonStrategy(path, reader).Read(text);
        else CsvStrategy.Read(path, reader, text, opening.Split('\n', '\r')[0]);
        reader.RequireAll(path);
    }

    /// <summary>Takes one information set, and gives what is wrong with it, if anything.</summary>
    public (string Problem, string Cure)? Take(long player, long number, List<double> probabilities)
    {
        if (player < 1 || player > game.Players.Count)
            return ($"there is no player {player}", $"Count players from 1 to {game.Players.Count}");
        int me = (int)player - 1;
        if (game.IndexOf(me, number) is not (>= 0 and long index) || game.Describe(me, index) is not { } infoset)
            return ($"player {player} has no information set {number} in {game.Source}", "Check that the strategy is for this game");
        if (Seen(me, index)) return ($"{Name(infoset)} is given twice", "Keep one");
        if (probabilities.Count != infoset.Actions.Count)
            return ($"{Name(infoset)} has {Printable.Count(infoset.Actions.Count, "action")}, not {probabilities.Count}", "Give one probability for each");
        double sum = probabilities.Sum();
        // Other solvers' rounding can leave a probability a hair below zero.
        if (probabilities.Exists(probability => probability < -1e-9)) return ($"{Name(infoset)} has a negative probability", "Give numbers from 0 to 1");
        if (!(Math.Abs(sum - 1) <= SumTolerance))
            return (FormattableString.Invariant($"the probabilities of {Name(infoset)} sum to {sum:G6}"), "Make them sum to 1");
        foreach (ref double probability in CollectionsMarshal.AsSpan(probabilities)) probability = Math.Max(probability, 0);
        seen[me][index / 64] |= 1UL << (int)(index % 64);
        form.SetAverage(me, index, CollectionsMarshal.AsSpan(probabilities));
        return null;
    }

    private static string Name(Infoset infoset) =>
        $"information set {infoset.Number}{(infoset.Name.Length > 0 ? $" ({Printable.Quote(infoset.Name)})" : "")} of player {infoset.Player + 1}";

    private bool Seen(int player, long index) => ((seen[player][index / 64] >> (int)(index % 64)) & 1) != 0;

    private void RequireAll(string path)
    {
        for (int player = 0; player < seen.Length; player++)
        {
            for (long index = 0, limit = game.IndexLimit(player); index < limit; index++)
            {
                if (!Seen(player, index) && game.Describe(player, index) is { Actions.Count: > 1 } missing)
                    throw new InputException(path, $"{Name(missing)} is missing", "Give probabilities for every set, and check that the strategy is for this game");
            }
        }
    }
}
