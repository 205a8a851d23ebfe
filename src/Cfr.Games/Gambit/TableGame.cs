using System.Diagnostics;
using System.Runtime.InteropServices;
using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>
/// A game in normal form, where all players choose once and unseen. As a tree, they move in order, each at one
/// information set.
/// </summary>
internal sealed class TableGame : Game
{
    private readonly List<string>[] strategies;

    // Each player's payoff, cell by cell, with the first player's strategy changing fastest.
    private readonly List<double> payoffs;

    public TableGame(SourceText source, GambitHeader header, List<string>[] strategies, List<double> payoffs)
        : base(source.Name, header.Title, header.Players, source.Warnings)
    {
        this.strategies = strategies;
        this.payoffs = payoffs;
        Facts = GameFactsVisitor.Collect(
            this, _ => new UnreachableException("A player who moves once forgets nothing."));
    }

    internal override GameFacts Facts { get; }

    internal override bool IsTable => true;

    internal override long IndexLimit(int player) => 1;

    internal override Infoset Describe(int player, long index) =>
        new(player, index: 0, number: 1, Players[player], strategies[player]);

    internal override void Walk(ITreeVisitor visitor) => Walk(visitor, player: 0, cell: 0, stride: 1);

    /// <param name="visitor">Receives the nodes.</param>
    /// <param name="player">The next to choose.</param>
    /// <param name="cell">The first cell that agrees with the choices so far.</param>
    /// <param name="stride">The distance between the cells of two successive strategies of this player.</param>
    private void Walk(ITreeVisitor visitor, int player, int cell, int stride)
    {
        int players = strategies.Length;
        if (player == players)
        {
            visitor.Terminal(CollectionsMarshal.AsSpan(payoffs).Slice(cell * players, players));
            return;
        }

        int count = strategies[player].Count;
        visitor.Decision(player, index: 0, count);
        for (int strategy = 0; strategy < count; strategy++)
            Walk(visitor, player + 1, cell + (strategy * stride), stride * count);
    }
}
