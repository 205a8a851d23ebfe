using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>The river of <see cref="Spots.Text"/>, where aces or queens may bet half the pot into kings.</summary>
public sealed class SolutionEditorTests : IDisposable
{
    private readonly Game game = Spots.Parse(Spots.Text());
    private readonly SolutionEditor editor;

    public SolutionEditorTests()
    {
        using var uniform = Solution.Open(game, path: null);
        editor = new SolutionEditor(uniform, Cancellation);
    }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => editor.Dispose();

    [Fact]
    public void Only_the_named_hands_of_the_range_change()
    {
        editor.SetStrategy("", new Dictionary<string, double[]> { ["AhAs"] = [1, 3], ["KsKh"] = [1, 0] });
        PokerNode root = editor.Solution.Node("");

        Assert.Equal([0.25, 0.75], root.FindHand("AsAh").Probabilities);
        Assert.All(root.Hands.Skip(1), hand => Assert.Equal([0.5, 0.5], hand.Probabilities));
    }

    [Fact]
    public void A_wrong_entry_changes_no_hand()
    {
        Dictionary<string, double[]> byHand = new() { ["AsAh"] = [0, 1], ["QsQh"] = [1] };
        string refusal = Assert.Throws<InputException>(() => editor.SetStrategy("", byHand)).Message;

        Assert.StartsWith("hand 'QsQh': this is not a strategy for 2 actions", refusal);
        Assert.Equal([0.5, 0.5], editor.Solution.Node("").FindHand("AsAh").Probabilities);
    }

    // Half of the bets are bluffs, and a call needs only a quarter to be.
    [Fact]
    public void Solving_below_a_bet_answers_the_range_that_bets_and_leaves_that_as_it_is()
    {
        editor.SolveBelow("a50", game, new StopRule { Iterations = 100 }, Cancellation);

        Solves.AssertClose([0, 1], editor.Solution.Node("a50").Probabilities, 1e-3);
        Assert.Equal([0.5, 0.5], editor.Solution.Node("").Probabilities);
    }
}
