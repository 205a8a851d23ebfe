using System.Globalization;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Writes hands and weights as a range that <see cref="RangeParser"/> reads back to the same bits.</summary>
internal static class RangeWriter
{
    /// <param name="weights">Combos or classes of hands, with their weights.</param>
    /// <param name="listName">What a refusal calls the list.</param>
    public static string Write(IEnumerable<(string Hand, double Weight)> weights, string listName)
    {
        List<string> entries = [];
        foreach ((string? hand, double weight) in weights)
        {
            string place = $"{listName}[{entries.Count}]";
            if (hand is null || HandPattern.Parse(hand) is null)
            {
                const string Cure = "Give one combo such as AsKh, or one class such as AA, AKs or KQo";
                throw new InputException(place, $"{Printable.Quote(hand)} is not a hand", Cure);
            }
            if (weight is not (>= 0 and <= 1))
            {
                string problem = string.Create(CultureInfo.InvariantCulture, $"{hand} has the weight {weight}");
                throw new InputException(place, problem, "Give a weight from 0 to 1");
            }
            // A range has no minus signs, and a negative zero would print with one.
            entries.Add(string.Create(CultureInfo.InvariantCulture, $"{hand}:{Math.Abs(weight)}"));
        }
        return string.Join(", ", entries);
    }
}
