using Cfr.Engine;
using Cfr.Engine.Strategies;

namespace Cfr.Games.Solutions;

/// <summary>The strategy of a solve in the sequence form, stored exactly, in pages of information sets.</summary>
internal static class InfosetPages
{
    private const int InfosetsPerPage = 1 << 15;

    public static void Write(BlockFileWriter blocks, Solver solver)
    {
        IEnumerable<(Infoset, double[])> entries = StrategyWriter.Entries(solver.Game, solver.Compiled);
        foreach ((int number, (Infoset, double[])[] page) in entries.Chunk(InfosetsPerPage).Index())
            blocks.Write(KeyOf(number), writer => WritePage(writer, page));
    }

    /// <summary>Gives every stored information set with its probabilities.</summary>
    public static IEnumerable<(Infoset Infoset, double[] Probabilities)> Read(BlockFileReader blocks, Game game)
    {
        for (int number = 0; blocks.Has(KeyOf(number)); number++)
        {
            foreach ((Infoset, double[]) entry in blocks.Read(KeyOf(number), reader => ReadPage(reader, game)))
                yield return entry;
        }
    }

    private static BlockKey KeyOf(int page) => new(BlockKind.Infosets, Number: page);

    private static void WritePage(BinaryWriter writer, (Infoset, double[])[] page)
    {
        writer.Write(page.Length);
        foreach ((Infoset infoset, double[] probabilities) in page)
        {
            writer.Write7BitEncodedInt(infoset.PlayerIndex);
            writer.Write7BitEncodedInt64(infoset.Index);
            foreach (double probability in probabilities)
                writer.Write(probability);
        }
    }

    private static List<(Infoset, double[])> ReadPage(BinaryReader reader, Game game)
    {
        int count = reader.ReadInt32();
        List<(Infoset, double[])> page = [];
        while (page.Count < count)
        {
            int player = reader.Read7BitEncodedInt();
            long index = reader.Read7BitEncodedInt64();
            bool isInGame = player >= 0 && player < game.Players.Count && index >= 0 && index < game.IndexLimit(player);
            Infoset infoset = (isInGame ? game.Describe(player, index) : null) ?? throw new InvalidDataException();
            double[] probabilities = [.. infoset.Actions.Select(_ => reader.ReadDouble())];
            if (!Array.TrueForAll(probabilities, probability => probability is >= 0 and <= 1))
                throw new InvalidDataException();
            page.Add((infoset, probabilities));
        }
        return page;
    }
}
