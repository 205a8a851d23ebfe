using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Writes hands and weights as a range that <see cref="RangeParser"/> reads back to the same bits.</summary>
internal static class RangeWriter
{
    private const string Ranks = "AKQJT98765432";
    private const int EntriesPerLine = 8;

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

    /// <summary>Names a class such as AKs wherever all its combos have one weight, from the aces down.</summary>
    /// <param name="weights">The weight of each combo that has one above zero.</param>
    public static string WriteByClass(Dictionary<ulong, double> weights)
    {
        List<string> entries = [];
        foreach (string name in ClassNames())
        {
            List<ulong> combos = HandPattern.Parse(name)!.Value.Combos();
            double first = weights.GetValueOrDefault(combos[0]);
            bool isWhole = first > 0 && combos.TrueForAll(combo => weights.GetValueOrDefault(combo) == first);
            IEnumerable<ulong> held = combos.Where(weights.ContainsKey);
            if (isWhole) entries.Add(Entry(name, first));
            else entries.AddRange(held.Select(combo => Entry(CardSet.Name(combo), weights[combo])));
        }
        return string.Join(",\n", entries.Chunk(EntriesPerLine).Select(line => string.Join(", ", line)));
    }

    private static string Entry(string hand, double weight) =>
        weight == 1 ? hand : string.Create(CultureInfo.InvariantCulture, $"{hand}:{weight}");

    private static IEnumerable<string> ClassNames()
    {
        foreach (char rank in Ranks)
            yield return $"{rank}{rank}";
        foreach ((int place, char high) in Ranks.Index())
        {
            foreach (char low in Ranks[(place + 1)..])
            {
                yield return $"{high}{low}s";
                yield return $"{high}{low}o";
            }
        }
    }
}
