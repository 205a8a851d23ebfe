namespace Cfr.Host.Cli;

/// <summary>The exit statuses of the program.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    /// <summary>What shells report for a process that Ctrl-C has ended.</summary>
    public const int Interrupted = 130;
}
