using System.CommandLine;
using System.Diagnostics;
using Cfr.Games.Cards;

namespace Cfr.Benchmarks;

/// <summary>Makes the files of all-in results that the library ships.</summary>
internal static class AllInTableWriter
{
    private static readonly DeckRules[] Decks =
        [DeckRules.Full, DeckRules.Short, DeckRules.Short with { TripsBeatStraight = true }];

    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "In a checkout, src/Cfr.Games/Cards/Matchups" };
        var command = new Command("all-in-tables", "Count every board for every pair of hands") { folder };
        command.SetAction(parsed => Array.ForEach(Decks, deck => Write(deck, parsed.GetRequiredValue(folder))));
        return command;
    }

    private static void Write(DeckRules deck, string folder)
    {
        var clock = Stopwatch.StartNew();
        using var table = new MemoryStream();
        AllInTables.Write(deck, table);
        string path = Path.Combine(folder, AllInTables.FileName(deck));
        File.WriteAllBytes(path, table.ToArray());
        Console.WriteLine($"{path}: {table.Length:N0} bytes in {clock.Elapsed.TotalSeconds:0} s");
    }
}
