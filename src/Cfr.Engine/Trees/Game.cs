using System.Globalization;
using System.Numerics;
using Cfr.Engine.Text;
using Cfr.Engine.Trees;

namespace Cfr.Engine;

/// <summary>A finite game of perfect recall, ready to be solved. It never changes, so solvers may share it.</summary>
public abstract class Game
{
    private readonly Lazy<Dictionary<(int Player, string Name), long>> numbersByName;
    private readonly Lazy<RandomPlays> plays;

    internal Game(string source, string title, IReadOnlyList<string> players, IReadOnlyList<string> warnings)
    {
        Source = source;
        Title = title.Length > 0 ? title : Path.GetFileName(source);
        Players = players;
        Warnings = warnings;
        numbersByName = new(IndexNumbersByName);
        plays = new(() => RandomPlays.Of(source, players.Count, Start!));
    }

    /// <summary>The title in the file, or else the file's name.</summary>
    public string Title { get; }

    /// <summary>The players' names, in order.</summary>
    public IReadOnlyList<string> Players { get; }

    /// <summary>Where the reader had to interpret the file, one line each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The path or name that the game was read under, which refusals give as their place.</summary>
    public string Source { get; }

    /// <summary>The counts of information sets, sequences and leaves. A <c>SolvePlan</c> gives the memory.</summary>
    public GameSize Size => new(Facts);

    /// <summary>Whether the players' payoffs add up to the same at every leaf.</summary>
    public bool ConstantSum => Facts.ConstantSum;

    /// <summary>
    /// A hash of the rules and payoffs, without labels or layout. Games with one fingerprint open each other's
    /// checkpoints, and a game keeps its fingerprint in every release.
    /// </summary>
    public string Fingerprint => TextOf(Facts.Fingerprint);

    /// <summary>The unit of payoffs, for people, such as <c>chips</c>.</summary>
    public virtual string Unit => "payoff units";

    /// <summary>The starting pot of a hold'em spot, with any blinds and antes, or null for any other game.</summary>
    public virtual double? Pot => null;

    /// <summary>
    /// What winning the starting pot is worth in the unit of payoffs, which is what percentages of the pot refer to.
    /// It is <see cref="Pot"/>, unless the spot is played for prizes.
    /// </summary>
    public virtual double? PotValue => Pot;

    /// <summary>What to do if the game does not fit in memory, as a sentence without its full stop.</summary>
    internal virtual string HowToShrink => "Use a smaller game, or a machine with more memory";

    /// <summary>The text that the game was read from, unless it was made in code or is too long to keep.</summary>
    internal string? Text { get; set; }

    /// <summary>Whether the game was read from a text that is too long to keep.</summary>
    internal bool HasLongText { get; set; }

    internal abstract GameFacts Facts { get; }

    /// <summary>Whether the game has rules that can be followed without listing it. Asking makes no state.</summary>
    internal virtual bool HasRules => false;

    /// <summary>The first state, if the game <see cref="HasRules"/>.</summary>
    internal virtual IGameState? Start => null;

    /// <summary>As <see cref="HowToShrink"/>, for a solve that does not sample.</summary>
    internal string HowToShrinkOrSample
    {
        get
        {
            if (!HasRules) return HowToShrink;

            // Every plan asks, so a game within the limits is spared the random plays.
            bool needsOutcomeSampling = Facts.ExceededLimit is not null && !RandomPlays.AllowsExternalSampling;
            string algorithm = needsOutcomeSampling ? "mccfr:sampling=outcome" : "mccfr";
            return $"{HowToShrink}; or sample it with the algorithm {algorithm}";
        }
    }

    /// <summary>For a game with a <see cref="Start"/>, what some random plays tell of it.</summary>
    internal RandomPlays RandomPlays => plays.Value;

    /// <summary>The fingerprint in a checkpoint that was sampled from the rules.</summary>
    internal virtual string RulesFingerprint => Fingerprint;

    /// <summary>The largest blind of a game that has one and is played for chips.</summary>
    internal virtual double? BigBlind => null;

    /// <summary>The form in which the game is solved, unless the options call for the other.</summary>
    internal virtual GameForm DefaultForm => GameForm.Sequence;

    /// <summary>The outcomes of the first deal, where they may be too few to divide evenly among shards.</summary>
    internal virtual int? ShardParts => null;

    /// <summary>The memory that the game itself holds during a solve, where that is enough to matter.</summary>
    internal virtual BigInteger HeldBytes => 0;

    /// <summary>
    /// Whether each player chooses once, unseen and with no chance, and <see cref="Walk"/> takes them in order.
    /// </summary>
    internal virtual bool IsTable => false;

    /// <summary>
    /// Makes a game of your own from its first state, and checks all of it. A game that is too large for that can only
    /// be sampled, and its states are checked as they are met.
    /// </summary>
    /// <exception cref="InputException">
    /// The game lacks perfect recall, or a state breaks the rules of <see cref="IGameState"/>.
    /// </exception>
    public static Game Define(string title, int players, IGameState start)
    {
        ArgumentNullException.ThrowIfNull(title);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfLessThan(players, 1);
        string[] names = [.. Enumerable.Range(1, players).Select(player => $"Player {player}")];
        return new StateGame(title, title, names, start);
    }

    /// <summary>All information sets, in the order of a strategy file. Each is made when it is asked for.</summary>
    public IEnumerable<Infoset> Infosets()
    {
        for (int player = 0; player < Players.Count; player++)
        {
            long limit = IndexLimit(player);
            for (long index = 0; index < limit; index++)
            {
                if (Describe(player, index) is { } infoset) yield return infoset;
            }
        }
    }

    /// <summary>
    /// A player's first information set with exactly this name, or null if it has none. In poker the name says where
    /// the set is, so no other set is looked at. Other games index their names at the first call.
    /// </summary>
    /// <param name="player">Counted from 1.</param>
    /// <param name="name">As <see cref="Infoset.Name"/> gives it.</param>
    /// <exception cref="InputException">The game has too many sets to give each a number.</exception>
    public Infoset? FindInfoset(int player, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (player < 1 || player > Players.Count) return null;
        return FindInfoset(player, NumberOf(player - 1, name));
    }

    /// <summary>A player's information set with this number, or null if it has none.</summary>
    /// <param name="player">Counted from 1.</param>
    /// <param name="number">As <see cref="Infoset.Number"/> gives it.</param>
    public Infoset? FindInfoset(int player, long number)
    {
        if (player < 1 || player > Players.Count) return null;
        long index = IndexOf(player - 1, number);
        return index < 0 ? null : Describe(player - 1, index);
    }

    // The internal members below count players from 0.

    /// <summary>Refuses to be sampled, if this stands for several games.</summary>
    internal virtual void RequireSamplable()
    {
    }

    /// <summary>Shows the visitor every node of the tree of histories, parents first.</summary>
    internal abstract void Walk(ITreeVisitor visitor);

    /// <summary>A bound on the indices of a player's information sets. Some indices below it may be unused.</summary>
    internal abstract long IndexLimit(int player);

    /// <summary>The information set at an index, or null if the index is unused.</summary>
    internal abstract Infoset? Describe(int player, long index);

    /// <summary>The index of the information set that files know by this number, or -1.</summary>
    internal virtual long IndexOf(int player, long number) =>
        number >= 1 && number <= IndexLimit(player) ? number - 1 : -1;

    /// <summary>The number of the player's first information set with this name, or -1.</summary>
    internal virtual long NumberOf(int player, string name) =>
        numbersByName.Value.GetValueOrDefault((player, name), defaultValue: -1);

    /// <summary>Makes a quick search for a player's sets whose names may be meant by one that was typed.</summary>
    internal virtual Func<int, string, IEnumerable<Infoset>> IndexNames()
    {
        var indicesByName = new Lazy<ILookup<(int, string), long>>(
            () => Infosets().ToLookup(set => (set.PlayerIndex, Labels.Normalise(set.Name)), set => set.Index));
        return (player, name) =>
        {
            IEnumerable<long> indices = indicesByName.Value[(player, Labels.Normalise(name))];
            return indices.Select(index => Describe(player, index)!);
        };
    }

    private protected static string TextOf(UInt128 fingerprint) =>
        fingerprint.ToString("x32", CultureInfo.InvariantCulture);

    private Dictionary<(int Player, string Name), long> IndexNumbersByName()
    {
        Dictionary<(int Player, string Name), long> numbers = [];
        foreach (Infoset infoset in Infosets())
            numbers.TryAdd((infoset.PlayerIndex, infoset.Name), infoset.Number);
        return numbers;
    }
}
