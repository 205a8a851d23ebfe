using System.Globalization;
using Cfr.Host.Upi;

namespace Cfr.Host.Tests;

/// <summary>Runs commands of PioSOLVER's protocol in this process, and reads the replies as a client would.</summary>
internal static class UpiScript
{
    private const string Ranks = "23456789TJQKA";

    private static readonly string[] Cards = [.. Ranks.SelectMany(rank => "cdhs".Select(suit => $"{rank}{suit}"))];

    public static string[] Hands { get; } =
        [.. Cards.SelectMany((high, index) => Cards.Take(index).Select(low => high + low))];

    /// <summary>
    /// Aces and queens bet half the pot into kings. In equilibrium a third of the queens bluff, two thirds of the kings
    /// call, and the first player wins 200/3.
    /// </summary>
    public static string[] River { get; } =
    [
        $"set_range OOP {Pairs("AQ")}", $"set_range IP {Pairs("K")}", "set_board 2c2d7h8s3c", "set_eff_stack 50",
        "set_pot 0 0 100", "add_line 50", "build_tree", "set_accuracy 0.002",
    ];

    /// <summary>The same ranges on a turn on which hearts and spades are alike.</summary>
    public static string[] Turn { get; } =
    [
        .. River[..2], "set_board 2c2d7c8d", "set_eff_stack 200", "set_pot 0 0 100", "add_line 30 30 90 200",
        "add_line 0 30 30 30 90", "add_line 200", "build_tree", "set_accuracy 0.0005 fraction",
    ];

    public static string[] Solve { get; } = ["go", "wait_for_solver"];

    public static string Row(Func<string, double> ofHand) =>
        string.Join(' ', Hands.Select(hand => ofHand(hand).ToString(CultureInfo.InvariantCulture)));

    public static string Pairs(string ranks) => Row(hand => hand[0] == hand[2] && ranks.Contains(hand[0]) ? 1 : 0);

    /// <summary>The command that gives each hand this probability for the first of two children.</summary>
    public static string SetStrategy(string node, Func<string, double> first) =>
        $"set_strategy {node} {Row(first)} {Row(hand => 1 - first(hand))}";

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static double[] Numbers(string row) => Array.ConvertAll(row.Split(' '), Number);

    public static double Of(string row, string hand) => Numbers(row)[Array.IndexOf(Hands, hand)];

    public static double Result(string[] results, string name) =>
        Number(results.Single(line => line.StartsWith($"{name}: ", StringComparison.Ordinal)).Split(": ")[1]);

    /// <summary>All lines that a session prints for this input.</summary>
    public static string[] Printed(string input)
    {
        using var output = new StringWriter();
        using (var session = new Session(output))
            session.Run(new StringReader(input));
        return output.ToString().Split('\n')[..^1];
    }

    /// <summary>The replies to the questions, without the solver's messages. The set-up must succeed.</summary>
    public static string[][] Ask(string[] setUp, params string[] questions)
    {
        string[] commands = ["set_end_string END", "set_threads 1", .. setUp, .. questions];
        List<string[]> replies = [];
        List<string> reply = [];
        foreach (string line in Printed(string.Join('\n', commands)).Skip(3))
        {
            if (line.StartsWith("SOLVER: ", StringComparison.Ordinal)) continue;
            if (line != "END")
            {
                reply.Add(line);
                continue;
            }
            if (reply is not ["SOLVER:", ..]) replies.Add([.. reply]);
            reply.Clear();
        }

        Assert.Equal(commands.Length, replies.Count);
        foreach ((string command, string[] lines) in commands[..^questions.Length].Zip(replies))
            Assert.Equal($"{command.Split(' ')[0]} ok!", Assert.Single(lines));
        return [.. replies.TakeLast(questions.Length)];
    }
}
