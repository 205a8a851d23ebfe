using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Cli;

internal static class ExitStatus
{
    public const int Success = 0, Failure = 1, BadInput = 2, Interrupted = 130;
}

/// <summary>Finds the command, runs it, and turns what goes wrong into one line and an exit status.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal)
    {
        try
        {
            return await Parse(arguments, terminal).InvokeAsync(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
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
            await terminal.Error.WriteLineAsync($"cfr: this is a fault in Cfr. Please report it with the lines below.\n{error}");
            return ExitStatus.Failure;
        }
    }

    public static ParseResult Parse(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Solves poker and other imperfect-information games by counterfactual regret minimization.")
        {
            ServeCommand.Create(terminal),
            SolveCommand.Create(terminal),
            InfoCommand.Create(terminal),
            ExploitabilityCommand.Create(terminal),
            ShowCommand.Create(terminal),
            ExportCommand.Create(terminal),
            CompareCommand.Create(terminal),
            StatusCommand.Create(terminal),
            SubmitCommand.Create(terminal),
            ExamplesCommand.Create(terminal),
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new Help((HelpAction)help.Action!);
        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is not Help) RequireSound(parsed);
        return parsed;
    }

    private static void RequireSound(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string place = command is RootCommand ? "cfr" : $"cfr {command.Name}";
        // A misspelt flag would otherwise pass for a file's name.
        string? flag = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))?.Value.Split('=')[0];
        if (command is RootCommand && parsed.UnmatchedTokens is [string word, ..])
            throw new InputException(place, $"there is no command {Printable.Quote(word)}", Spelling.Suggest(word, [.. command.Subcommands.Select(known => known.Name)]));
        if (flag is not null)
            throw new InputException(place, $"there is no option {Printable.Quote(flag)}", Spelling.Suggest(flag, [.. command.Options.Select(known => known.Name)]));
        if (parsed.Errors is [ParseError first, ..]) throw new InputException(place, first.Message.TrimEnd('.'), $"See {place} --help");
    }
}
