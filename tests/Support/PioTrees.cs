namespace Cfr.Tests;

/// <summary>Small trees in the text of PioSOLVER.</summary>
internal static class PioTrees
{
    public const string Flop = "9c 7d 4h";
    public const string Turn = $"{Flop} 2s";
    public const string River = $"{Turn} 2c";

    /// <summary>The six lines that every header has, and then a line for each setting.</summary>
    /// <remarks>The settings are written as <c>RiverConfig.BetSize#50; ForceOOPBet#True</c>.</remarks>
    public static string Header(string settings = "", string board = River, int pot = 100, int stack = 1000) => $"""
        #Type#NoLimit
        #Range0#AA,QQ
        #Range1#KK
        #Board#{board}
        #Pot#{pot}
        #EffectiveStacks#{stack}
        {Lines(settings, prefix: "#")}
        """;

    /// <summary>A whole script, from commands such as <c>add_line 0 50; remove_line 0</c>.</summary>
    public static string Script(string commands) => $"{Lines(commands, prefix: "")}build_tree \n";

    private static string Lines(string items, string prefix) => string.Concat(
        items.Split("; ", StringSplitOptions.RemoveEmptyEntries).Select(item => $"{prefix}{item}\n"));
}
