using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Solutions;

/// <summary>A solution file that is open for reading. Only its header has been read.</summary>
internal sealed class SolutionFile : IDisposable
{
    /// <exception cref="InputException">This is not a solution file, or it is damaged.</exception>
    public SolutionFile(string path)
    {
        Blocks = new BlockFileReader(path);
        try
        {
            Header = Blocks.Read(new BlockKey(BlockKind.Header), SolutionHeader.Read);
        }
        catch
        {
            Blocks.Dispose();
            throw;
        }
    }

    public BlockFileReader Blocks { get; }

    public SolutionHeader Header { get; }

    /// <exception cref="InputException">This is not a solution file, or it is damaged.</exception>
    public static SolutionHeader ReadHeader(string path)
    {
        using var file = new SolutionFile(path);
        return file.Header;
    }

    /// <summary>Whether a file has no header that can be read, for another reason than a newer format.</summary>
    public static bool HasDamagedHeader(string path)
    {
        if (!File.Exists(path) || FilePaths.IsDevice(path)) return false;
        using FileStream file = InputFile.Open(path);
        byte[] start = InputFile.ReadStart(file, Framing.StartBytes);
        if (start.Length < Framing.StartBytes || !start.AsSpan().StartsWith(Framing.Signature)) return true;
        if (Framing.VersionOf(start) > Framing.Version) return false;
        try
        {
            ReadHeader(path);
            return false;
        }
        catch (InputException)
        {
            return true;
        }
    }

    public Game ReadGame()
    {
        StoredGame stored = Blocks.Read(new BlockKey(BlockKind.GameText), StoredGame.Read);
        Game game = GameFile.Parse(stored.Text, stored.Name);
        bool isSolvedGame = stored.IsExport || game.Fingerprint == Header.Fingerprint;
        bool allowsBoards = !Header.HasBoards || game is PokerGame { Players.Count: 2 };
        bool allowsCut = Header.CutAfter is null
            || (Header.HasBoards && game is SpotGame spot && Streets.RoundOf(spot, Header.CutAfter) >= 0);
        if (isSolvedGame && allowsBoards && allowsCut) return game;
        throw Blocks.Damaged("its game is not the one that was solved");
    }

    public void Dispose() => Blocks.Dispose();
}
