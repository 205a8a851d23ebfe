using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Cli;

/// <summary>Finds the command, runs it, and turns what goes wrong into one line and an exit status.</summary>
internal static class CommandLine
{
    public static Task<int> RunAsync(string[] arguments, Terminal terminal)
    {
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return ReportErrorsAsync(() => Parse(arguments, terminal).InvokeAsync(configuration), terminal);
    }

    /// <summary>Runs what a start from a desktop, with no arguments, stands for.</summary>
    public static async Task<int> RunOnDesktopAsync(Terminal terminal)
    {
        async Task<int> ServeAsync()
        {
            await new DesktopWorker(terminal).RunAsync();
            return ExitStatus.Success;
        }

        int status = await ReportErrorsAsync(ServeAsync, terminal);
        if (status != ExitStatus.Success) Desktop.KeepWindowOpen(terminal);
        return status;
    }

    public static ParseResult Parse(string[] arguments, Terminal terminal)
    {
        const string Description =
            "Solves poker and other imperfect-information games by counterfactual regret minimization.";
        var root = new RootCommand(Description)
        {
            ServeCommand.Create(terminal),
            SolveCommand.Create(terminal),
            InfoCommand.Create(terminal),
            ExploitabilityCommand.Create(terminal),
            ShowCommand.Create(terminal),
            ReportCommand.Create(terminal),
            SubgameCommand.Create(terminal),
            RespondCommand.Create(terminal),
            MatchCommand.Create(terminal),
            ExportCommand.Create(terminal),
            CompareCommand.Create(terminal),
            UpiCommand.Create(terminal),
            StatusCommand.Create(terminal),
            SubmitCommand.Create(terminal),
            ExamplesCommand.Create(terminal),
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new Help((HelpAction)help.Action!);

        // An argument that starts with @ is a file's name, and not a file of further arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, configuration);
        if (parsed.Action is not Help) RequireValid(parsed);
        return parsed;
    }

    private static async Task<int> ReportErrorsAsync(Func<Task<int>> run, Terminal terminal)
    {
        try
        {
            return await run();
        }
        catch (InputException error)
        {
            terminal.Tell(error.Message);
            return ExitStatus.BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Tell("cfr: the memory ran out. Close other programs, or use a smaller game.");
            return ExitStatus.Failure;
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            terminal.Tell($"cfr: {DiskError.Describe(error)}");
            return ExitStatus.Failure;
        }
        catch (Exception error)
        {
            await terminal.Error.WriteLineAsync(
                $"cfr: this is a fault in Cfr. Please report it with the lines below.\n{error}");
            return ExitStatus.Failure;
        }
    }

    private static void RequireValid(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string place = command is RootCommand ? "cfr" : $"cfr {command.Name}";
        if (command is RootCommand && parsed.UnmatchedTokens is [string word, ..])
        {
            string cure = Spelling.Suggest(word, [.. command.Subcommands.Select(known => known.Name)]);
            throw new InputException(place, $"there is no command {Printable.Quote(word)}", cure);
        }
        if (UnknownFlag(parsed) is { } flag)
        {
            string cure = Spelling.Suggest(flag, [.. command.Options.Select(known => known.Name)]);
            throw new InputException(place, $"there is no option {Printable.Quote(flag)}", cure);
        }
        if (parsed.Errors is [ParseError first, ..])
            throw new InputException(place, first.Message.TrimEnd('.'), $"See {place} --help");
    }

    /// <summary>The parser takes a misspelt flag for an argument, where it would pass for a file's name.</summary>
    private static string? UnknownFlag(ParseResult parsed)
    {
        foreach (Token token in parsed.Tokens)
        {
            if (token.Type == TokenType.DoubleDash) break;
            if (token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
                return token.Value.Split('=')[0];
        }
        return null;
    }
}
