using System.Diagnostics;
using System.Runtime.InteropServices;
using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>A game in which all players choose once and unseen. As a tree, they move in order, each at one information set.</summary>
internal sealed class TableGame : Game
{
    private readonly List<string>[] strategies;

    // Cell by cell, with the first player's strategy changing fastest.
    private readonly List<double> payoffs;

    public TableGame(SourceText source, string title, IReadOnlyList<string> players, List<string>[] strategies, List<double> payoffs)
        : base(source.Name, title, players, source.Warnings)
    {
        (this.strategies, this.payoffs) = (strategies, payoffs);
        Facts = Survey.Of(this, _ => new UnreachableException("A player who moves once forgets nothing."));
    }

    internal override GameFacts Facts { get; }

    internal override bool IsTable => true;

    internal override long IndexLimit(int player) => 1;

    internal override Infoset Describe(int player, long index) => new(player, 0, 1, Players[player], strategies[player]);

    internal override void Walk(ITreeVisitor visitor) => Walk(visitor, player: 0, cell: 0, stride: 1);

    private void Walk(ITreeVisitor visitor, int player, int cell, int stride)
    {
        if (player == strategies.Length)
        {
            visitor.Terminal(CollectionsMarshal.AsSpan(payoffs).Slice(cell * player, player));
            return;
        }
        int count = strategies[player].Count;
        visitor.Decision(player, 0, count);
        for (int strategy = 0; strategy < count; strategy++) Walk(visitor, player + 1, cell + (strategy * stride), stride * count);
    }
}
