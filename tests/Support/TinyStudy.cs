using Cfr.Games.Poker;

namespace Cfr.Tests;

/// <summary>Studies whose flops each solve in a few hundredths of a second.</summary>
internal static class TinyStudy
{
    public const string TwoFlops = "Ks7d2c:3, 9h8h4c";
    public const string ThreeFlops = $"{TwoFlops}, Qd6s3s:0.5";

    /// <summary>The first player may go all in on the flop, and nobody bets later.</summary>
    public static string Text(string flops = TwoFlops, int pot = 100, string rest = "") => $"""
        game = "holdem"
        flops = "{flops}"
        pot = {pot}
        stack = 50
        [ranges]
        oop = "AcAd, KcKd, 6c5c"
        ip = "JhJs, AhKh"
        [flop]
        oop_bet = "a"
        {rest}

        """;

    public static Study Parse(string flops = TwoFlops, int pot = 100, string rest = "") =>
        GameFile.Parse(Text(flops, pot, rest), "tiny.toml").AsStudy();

    /// <summary>The names of all that is in a folder, hidden entries included.</summary>
    public static string[] Entries(string folder) =>
        [.. Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
}
