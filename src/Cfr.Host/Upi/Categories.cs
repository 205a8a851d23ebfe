using Cfr.Games.Poker;

namespace Cfr.Host.Upi;

/// <summary>The library's hand classes under PioSOLVER's names and numbers, which scripts take as fixed.</summary>
internal static class Categories
{
    // Two of the names have no class in the library. They are listed so that the others keep their numbers.
    private static readonly (string Name, string? Class)[] Made =
    [
        ("nothing", "nothing"), ("king_high", "king high"), ("ace_high", "ace high"), ("low_pair", "low pair"),
        ("3rd-pair", "third pair"), ("2nd-pair", "second pair"), ("underpair", "underpair"), ("top_pair", "top pair"),
        ("top_pair_tp", null), ("overpair", "overpair"), ("two_pair", "two pair"), ("trips", "trips"), ("set", "set"),
        ("straight", "straight"), ("flush", "flush"), ("fullhouse", "full house"), ("top_fullhouse", null),
        ("quads", "quads"), ("straight_flush", "straight flush"),
    ];

    private static readonly string[] Draws =
        ["no_draw", "bdfd_1card", "bdfd_2card", "4out_straight_draw", "8out_straight_draw", "flush_draw", "combo_draw"];

    public static Verb[] Verbs =>
    [
        new("show_category_names", _ => [string.Join(' ', Made.Select(each => each.Name)), string.Join(' ', Draws)]),
        new("show_categories CARDS...", Show),
    ];

    private static string[] Show(Request request)
    {
        IReadOnlyList<(string? Made, IReadOnlyList<string> Draws)> classes =
            Combos.Classify(string.Concat(request.Arguments));
        IEnumerable<int> made = classes.Select(each => MadeNumber(each.Made));
        IEnumerable<string> draws = classes.Zip(Combos.Names, (each, hand) => DrawName(each.Draws, hand));
        return [string.Join(' ', made), string.Join(' ', draws.Select(name => Array.IndexOf(Draws, name)))];
    }

    private static int MadeNumber(string? made) => made is null ? 0 : Array.FindIndex(Made, each => each.Class == made);

    /// <summary>The protocol gives a hand only its best draw.</summary>
    private static string DrawName(IReadOnlyList<string> draws, string hand)
    {
        bool isOpenEnded = draws.Contains("open-ended");
        bool isGutshot = draws.Contains("gutshot");
        if (draws.Contains("flush draw")) return isOpenEnded || isGutshot ? "combo_draw" : "flush_draw";
        if (isOpenEnded) return "8out_straight_draw";
        if (isGutshot) return "4out_straight_draw";
        if (!draws.Contains("backdoor flush draw")) return "no_draw";
        bool isSuited = hand[1] == hand[3];
        return isSuited ? "bdfd_2card" : "bdfd_1card";
    }
}
