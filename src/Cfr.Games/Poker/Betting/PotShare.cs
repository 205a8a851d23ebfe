using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Cfr.Games.Poker;

/// <summary>Bets and raises as shares of the pot after calling, and their names such as <c>b33%</c>.</summary>
internal static partial class PotShare
{
    // Shares that differ by less are equally near, whatever the rounding of their quotients.
    private const double Tolerance = 1e-12;

    // Enough for b33% to name a bet of 25% or 40% of the pot.
    private const double MostUsualDistance = 0.1;

    /// <summary>The share that a word such as b33% or r60% names, or null for any other word.</summary>
    public static double? Parse(string action)
    {
        if (!action.EndsWith('%')) return null;
        Group percent = Name().Match(action).Groups["percent"];
        return percent.Success ? double.Parse(percent.ValueSpan, CultureInfo.InvariantCulture) / 100 : null;
    }

    /// <summary>For each action of a decision, its share, or null if it is a fold, a check or a call.</summary>
    public static double?[] OfActions(BetNode decision)
    {
        long bet = decision.Spent.Max();
        long toCall = bet - decision.Spent[decision.Player];
        long potAfterCall = decision.Path()[0].StartingPot + decision.Spent.Sum() + toCall;
        double? ShareOf(BetNode child)
        {
            // An ACPC game without blinds starts with an empty pot, of which no bet is a share.
            long increase = child.Spent[decision.Player] - bet;
            return increase > 0 && potAfterCall > 0 ? (double)increase / potAfterCall : null;
        }
        return Array.ConvertAll(decision.Children, ShareOf);
    }

    /// <summary>The node after the bet or raise nearest to a share, the smaller of two, or null if none.</summary>
    public static BetNode? Nearest(BetNode decision, double share)
    {
        BetNode? nearest = null;
        double leastDistance = double.PositiveInfinity;
        foreach ((BetNode child, double? childShare) in decision.Children.Zip(OfActions(decision)))
        {
            if (childShare is null) continue;
            double distance = Math.Abs(childShare.Value - share);
            if (distance >= leastDistance - Tolerance) continue;
            nearest = child;
            leastDistance = distance;
        }
        return nearest;
    }

    /// <summary>A warning if a word such as b33% names a size far from that share, or else null.</summary>
    public static string? WarningIfFar(BetNode decision, string action)
    {
        if (Parse(action) is not { } share || Nearest(decision, share) is not { } nearest) return null;
        double actual = OfActions(decision)[Array.IndexOf(decision.Children, nearest)]!.Value;
        if (Math.Abs(actual - share) <= MostUsualDistance + Tolerance) return null;
        return Invariant($"'{action}' names {nearest.Move}, the nearest size there, at {100 * actual:0}% of the pot");
    }

    [GeneratedRegex(@"\A[bBrR](?<percent>[0-9]{1,12}(?:\.[0-9]{1,12})?)%\z")]
    private static partial Regex Name();
}
