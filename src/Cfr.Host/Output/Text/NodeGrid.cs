using System.Text;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>
/// Draws a node of a game with two hole cards as the 13×13 grid, in colour. Suited hands are above the diagonal, and
/// each cell is divided among the actions. The grid holds no text of the user's.
/// </summary>
internal static class NodeGrid
{
    private const string Ranks = "AKQJT98765432";
    private const int CellWidth = 6;
    private const string ResetColours = "\u001b[0m";

    // A class of hands with less reach than this is drawn as absent.
    private const double LeastReach = 0.001;

    // From the 256-colour palette: blue folds, green checks and calls, and bets that darken with their size.
    private const int FoldColour = 75;
    private const int PassiveColour = 78;
    private const int AbsentColour = 236;
    private const int TextColour = 16;
    private const int AbsentTextColour = 243;
    private static readonly int[] BetColours = [223, 216, 209, 203, 167, 161, 125];

    /// <summary>The rows of the grid, and then its legend.</summary>
    public static IEnumerable<string> Draw(PokerNode node)
    {
        int[] colours = ActionColours([.. node.Actions]);
        ILookup<string, PokerHand> handsByClass = node.Hands.ToLookup(hand => ClassOf(hand.Cards));
        for (int row = 0; row < Ranks.Length; row++)
        {
            var text = new StringBuilder();
            for (int column = 0; column < Ranks.Length; column++)
            {
                string name = ClassAt(row, column);
                AppendCell(text, name, [.. handsByClass[name]], colours);
            }
            yield return text.Append(ResetColours).ToString();
        }
        IEnumerable<string> legend = node.Actions.Select((action, i) => $"{Paint(colours[i])} {action} {ResetColours}");
        yield return string.Join(' ', legend);
    }

    private static int[] ActionColours(string[] actions)
    {
        int firstBet = Array.FindLastIndex(actions, action => action is "x" or "c") + 1;
        int bets = actions.Length - firstBet;
        int ColourOf(string action, int index)
        {
            if (action == "f") return FoldColour;
            if (index < firstBet) return PassiveColour;
            // The bets are spaced evenly over the shades.
            int betNumber = index - firstBet + 1;
            return BetColours[betNumber * BetColours.Length / (bets + 1)];
        }
        return [.. actions.Select(ColourOf)];
    }

    /// <summary>The class of a hand whose higher card is first: AKs for AsKs, AKo for AsKh, and AA for AsAh.</summary>
    private static string ClassOf(string cards) => ClassName(cards[0], cards[2], suited: cards[1] == cards[3]);

    private static string ClassAt(int row, int column) =>
        ClassName(Ranks[Math.Min(row, column)], Ranks[Math.Max(row, column)], suited: row < column);

    private static string ClassName(char highRank, char lowRank, bool suited)
    {
        if (highRank == lowRank) return $"{highRank}{lowRank}";
        return $"{highRank}{lowRank}{(suited ? 's' : 'o')}";
    }

    /// <summary>Each character of a cell takes the colour of the action whose share covers its middle.</summary>
    private static void AppendCell(StringBuilder text, string name, PokerHand[] hands, int[] colours)
    {
        string label = name.PadRight(CellWidth);
        double totalReach = hands.Sum(hand => hand.Reach);
        double coveredReach = 0;
        // The actions run from the last to the first, so the largest bet is leftmost, as in other solvers.
        int action = colours.Length;
        for (int place = 0; place < CellWidth; place++)
        {
            double reachAtMiddle = totalReach * (place + 0.5) / CellWidth;
            while (action > 0 && coveredReach < reachAtMiddle)
            {
                action--;
                coveredReach += hands.Sum(hand => hand.Reach * hand.Probabilities[action]);
            }
            int colour = totalReach >= LeastReach ? colours[action] : AbsentColour;
            text.Append(Paint(colour)).Append(label[place]);
        }
    }

    private static string Paint(int background)
    {
        int foreground = background == AbsentColour ? AbsentTextColour : TextColour;
        return $"\u001b[38;5;{foreground};48;5;{background}m";
    }
}
