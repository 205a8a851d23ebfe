using System.Collections.Concurrent;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>
/// The result of every all-in before the flop, over all boards. Counting them takes minutes, so the library ships a
/// file for each kind of deck, which <see cref="Write"/> has made.
/// </summary>
/// <remarks>
/// A file has, for each <see cref="MatchupIndex"/>, the number of boards on which the first hand wins, in three bytes
/// with the lowest first. It is compressed with Brotli.
/// </remarks>
internal static class AllInTables
{
    private const int BytesPerCount = 3;

    // Each board is counted once for every three of its cards that can be the flop.
    private const int FlopsInBoard = 10;

    private static readonly ConcurrentDictionary<DeckRules, MatchupTable> Loaded = new();

    public static MatchupTable Of(DeckRules rules) => Loaded.GetOrAdd(rules, Load);

    /// <summary>The boards that can come beside two hands.</summary>
    public static long BoardCount(DeckRules rules) => CardSet.Choose(CardSet.Count(rules.Cards) - 4, 5);

    public static string FileName(DeckRules rules) => rules switch
    {
        { TripsBeatStraight: true } => "short-trips.allin",
        { IsShort: true } => "short.allin",
        _ => "full.allin",
    };

    /// <summary>Counts every board for every pair of hands, and writes a deck's file.</summary>
    public static void Write(DeckRules rules, Stream file)
    {
        var counter = new MatchupCounter(rules, CardSet.Subsets(rules.Cards, 2));
        foreach (WeightedFlop flop in FlopSets.AllOf(rules))
            counter.Add(flop);

        byte[] bytes = new byte[MatchupIndex.Count * BytesPerCount];
        foreach ((int index, double winsOnFlops) in counter.Totals().Wins.Index())
        {
            int wins = (int)Math.Round(winsOnFlops / FlopsInBoard);
            for (int place = 0; place < BytesPerCount; place++)
                bytes[(index * BytesPerCount) + place] = (byte)(wins >> (8 * place));
        }
        using var compressed = new BrotliStream(file, CompressionLevel.SmallestSize, leaveOpen: true);
        compressed.Write(bytes);
    }

    [MethodImpl(Jit.Hot)]
    private static MatchupTable Load(DeckRules rules)
    {
        byte[] bytes = new byte[MatchupIndex.Count * BytesPerCount];
        Stream resource = typeof(AllInTables).Assembly.GetManifestResourceStream(FileName(rules))!;
        using (var compressed = new BrotliStream(resource, CompressionMode.Decompress))
            compressed.ReadExactly(bytes);

        double boards = BoardCount(rules);
        double[] wins = new double[MatchupIndex.Count];
        for (int index = 0; index < wins.Length; index++)
        {
            ReadOnlySpan<byte> count = bytes.AsSpan(index * BytesPerCount, BytesPerCount);
            wins[index] = (count[0] | (count[1] << 8) | (count[2] << 16)) / boards;
        }
        return new MatchupTable(wins, totals: null);
    }
}
