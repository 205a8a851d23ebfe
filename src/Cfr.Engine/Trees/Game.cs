using System.Numerics;
using Cfr.Engine.Forms;
using Cfr.Engine.SequenceForm;
using Cfr.Engine.Text;
using Cfr.Engine.Trees;

namespace Cfr.Engine;

/// <summary>A finite game of perfect recall, ready to be solved. It never changes, so solvers may share it.</summary>
public abstract class Game
{
    internal Game(string source, string title, IReadOnlyList<string> players, IReadOnlyList<string> warnings) =>
        (Source, Title, Players, Warnings) = (source, title.Length > 0 ? title : Path.GetFileName(source), players, warnings);

    /// <summary>The title in the file, or else the file's name.</summary>
    public string Title { get; }

    /// <summary>The players' names, in order.</summary>
    public IReadOnlyList<string> Players { get; }

    /// <summary>Where the reader had to interpret the file, one line each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The file that refusals name.</summary>
    internal string Source { get; }

    internal abstract GameFacts Facts { get; }

    /// <summary>The unit of payoffs, for people.</summary>
    internal virtual string Unit => "payoff units";

    /// <summary>The starting pot of a hold'em spot.</summary>
    internal virtual double? Pot => null;

    /// <summary>The largest blind of an ACPC game that has one.</summary>
    internal virtual double? BigBlind => null;

    internal virtual int DefaultPrecision => 64;

    /// <summary>Whether each player chooses once, unseen and with no chance, and <see cref="Walk"/> takes them in order.</summary>
    internal virtual bool IsTable => false;

    /// <summary>The cure for a game that does not fit.</summary>
    internal virtual string HowToShrink => "Use a smaller game, or a machine with more memory";

    /// <summary>Whether regret minimization is known to reach a Nash equilibrium here.</summary>
    internal bool Converges => Players.Count == 1 || (Players.Count == 2 && Facts.ConstantSum);

    /// <summary>Makes a game of your own from its first state, and checks all of it.</summary>
    /// <exception cref="InputException">The game lacks perfect recall, or a state breaks the rules of <see cref="IGameState"/>.</exception>
    public static Game Define(string title, int players, IGameState start)
    {
        ArgumentNullException.ThrowIfNull(title);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfLessThan(players, 1);
        return new StateGame(title, title, [.. Enumerable.Range(1, players).Select(player => $"Player {player}")], start);
    }

    /// <summary>Shows the visitor every node of the tree of histories, parents first.</summary>
    internal abstract void Walk(ITreeVisitor visitor);

    /// <summary>A bound on the indices of a player's information sets. Some indices below it may be unused.</summary>
    internal abstract long IndexLimit(int player);

    /// <summary>The information set at an index, or null if the index is unused.</summary>
    internal abstract Infoset? Describe(int player, long index);

    /// <summary>The index of the information set that files know by this number, or -1.</summary>
    internal virtual long IndexOf(int player, long number) => number >= 1 && number <= IndexLimit(player) ? number - 1 : -1;

    /// <summary>The number of the player's first information set with this name, or -1.</summary>
    internal virtual long NumberOf(int player, string name) => Infosets().FirstOrDefault(set => set.Player == player && set.Name == name)?.Number ?? -1;

    /// <summary>
    /// Makes a quick search for the player's sets whose names may be meant by one that someone has typed.
    /// </summary>
    internal virtual Func<int, string, IEnumerable<Infoset>> IndexNames()
    {
        var byName = new Lazy<ILookup<(int, string), long>>(
            () => Infosets().ToLookup(set => (set.Player, Labels.Essence(set.Name)), set => set.Index));
        return (player, name) => byName.Value[(player, Labels.Essence(name))].Select(index => Describe(player, index)!);
    }

    /// <summary>The peak memory of a solve, apart from the runtime's own. It allocates no tables.</summary>
    internal virtual BigInteger MemoryBytes(Setup setup) => setup.Precision == 64
        ? CompiledSequenceForm.MemoryBytes(Facts, setup)
        : throw new InputException(Source, $"precision {setup.Precision} is for two-player poker only", "Use precision 64");

    internal virtual ICompiledGame Compile(Setup setup) => CompiledSequenceForm.Compile(this, setup);

    internal IEnumerable<Infoset> Infosets()
    {
        for (int player = 0; player < Players.Count; player++)
        {
            for (long index = 0, limit = IndexLimit(player); index < limit; index++)
                if (Describe(player, index) is { } infoset) yield return infoset;
        }
    }
}
