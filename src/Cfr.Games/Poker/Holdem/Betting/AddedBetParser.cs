using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads the bet or raise that an added line ends with, and checks that it is legal.</summary>
/// <param name="line">The whole line.</param>
/// <param name="action">Its last word, such as <c>b150</c>, <c>r60%</c> or <c>a</c>.</param>
/// <param name="offset">Where that word starts.</param>
/// <param name="at">The decision that it is added to.</param>
internal sealed partial class AddedBetParser(SpotValue line, string action, int offset, BetSituation at)
{
    private char Letter => at.Bet > 0 ? 'r' : 'b';

    /// <summary>The total for the street, in chips.</summary>
    public long ReadTotal()
    {
        if (at.Bet == at.AllIn) throw Refuse("is not possible after an all-in", "Leave this line out");
        if (PotShare.Parse(action) is { } share) return TotalOf(share);

        Match name = Name().Match(action);
        if (!name.Success)
        {
            string cure = $"End the line with a size such as {Letter}{Amount(at.LeastTotal)} or {Letter}50%, or with a";
            throw Refuse(at.Bet > 0 ? "is not a raise" : "is not a bet", cure);
        }
        if (!name.Groups["amount"].Success) return at.AllIn;

        long total = ChipsOf(name.Groups["amount"]);
        CheckLetter(char.ToLowerInvariant(action[0]), total);
        if (total < at.LeastTotal || total > at.AllIn)
        {
            string cure = $"Give a total for the street from {Amount(at.LeastTotal)} to {Amount(at.AllIn)}";
            throw Refuse(total > at.AllIn ? "is more than all-in" : "is below the least size there", cure);
        }
        return total;
    }

    /// <summary>As for a size of the street, the total is rounded and made legal.</summary>
    private long TotalOf(double share)
    {
        if (share == 0) throw Refuse("is a size of 0", "Give a larger one");
        return Math.Clamp(at.Bet + BetSize.Round(share * at.Pot), at.LeastTotal, at.AllIn);
    }

    private long ChipsOf(Group amount)
    {
        decimal chips = decimal.Parse(amount.ValueSpan, CultureInfo.InvariantCulture) * at.ChipsInUnit;
        if (decimal.IsInteger(chips)) return (long)chips;
        throw at.ChipsInUnit == 1
            ? Refuse("is not a whole amount", "Round it, or write the pot with a decimal point to allow hundredths")
            : Refuse($"has more than {(at.ChipsInUnit == 100 ? "two" : "three")} decimals", "Round it");
    }

    private void CheckLetter(char letter, long total)
    {
        if (letter == 'a' && total != at.AllIn)
            throw Refuse("is not all-in", $"Write a{Amount(at.AllIn)} for all-in, or {Letter}{Amount(total)}");
        if (letter == 'a' || letter == Letter) return;
        string problem = at.Bet > 0 ? "is a bet, but there is one already" : "is a raise, but there is no bet";
        throw Refuse(problem, $"Write {Letter}{Amount(total)}");
    }

    private string Amount(long chips) => at.AmountText(chips);

    private InputException Refuse(string problem, string cure) =>
        line.Refuse(offset, $"{Printable.Quote(action)} {problem}", cure);

    [GeneratedRegex(@"\A(?:[abrABR](?<amount>[0-9]{1,15}(?:\.[0-9]{1,9})?)|[aA])\z")]
    private static partial Regex Name();
}
