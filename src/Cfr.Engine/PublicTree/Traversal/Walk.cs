using Cfr.Engine.Minimizers;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>What a player does at its own choices on the way up.</summary>
internal enum TraversalMode { Learn, Follow, Respond }

/// <summary>One kind of value that a walk brings up from the ends.</summary>
internal readonly record struct Channel(int Player, TraversalMode TraversalMode);

/// <summary>What one walk over the tree does.</summary>
/// <param name="Channels">At most <see cref="MostChannels"/>.</param>
/// <param name="Averages">Whether both players' strategies join the average.</param>
internal sealed record Walk(Channel[] Channels, bool Averages = false)
{
    public const int MostChannels = 4;

    public bool Learns { get; } = Channels[0].TraversalMode == TraversalMode.Learn;

    /// <summary>Whether the players play their current strategies, rather than the average.</summary>
    public bool Current { get; init; } = Channels[0].TraversalMode == TraversalMode.Learn;

    /// <summary>For each player, whether a channel holds its values.</summary>
    public bool[] Values { get; } = [Channels.Any(channel => channel.Player == 0), Channels.Any(channel => channel.Player == 1)];

    public long Iteration { get; private set; }

    public Round Round { get; private set; }

    public Blend Blend { get; private set; }

    public void Begin(Rule rule, long t) => (Iteration, Round, Blend) = (t, Round.Of(rule, t), Blend.Of(rule.Gamma, t));

    public bool Reaches(int player) => Averages || Values[1 - player];
}
