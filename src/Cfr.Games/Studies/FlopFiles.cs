using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Games.Studies;

/// <summary>The paths of one flop's files in a study's folder. Any of them may be missing.</summary>
internal sealed class FlopFiles
{
    public FlopFiles(string folder, StudyFlop flop)
    {
        // The cards go from high to low, so that another list finds the files however it orders them.
        string name = CardSet.Name(flop.Cards);
        Folder = folder;
        Solution = Path.Combine(folder, $"{name}.solution");
        Checkpoint = Path.Combine(folder, $"{name}.checkpoint");
        Error = Path.Combine(folder, $"{name}.error");
        Claim = Path.Combine(folder, $".{name}.claim");
    }

    public string Folder { get; }

    public string Solution { get; }

    public string Checkpoint { get; }

    /// <summary>Why the last try failed, as text.</summary>
    public string Error { get; }

    /// <summary>The folder that <see cref="FlopClaim"/> describes.</summary>
    public string Claim { get; }
}
