using System.Diagnostics;
using Orleans.Serialization.Invocation;
using Orleans.Storage;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input;
using WpMec.Formats.Store;
using WpMec.Grains.Telemetry;
using WpMec.Planning;

namespace WpMec.Grains.Experiments;

/// <summary>
/// The life of any experiment. Its work is one background task on the grain's own scheduler, which starts again from
/// the saved progress after a passing failure, a pause, or the death of its silo.
/// </summary>
internal abstract class ExperimentGrain<TProgress>(
    IPersistentState<ExperimentRecord<TProgress>> store, ExperimentServices services)
    : Grain, IExperimentGrain, IRemindable, IIncomingGrainCallFilter, IDisposable
    where TProgress : new()
{
    private const string RevivalReminder = "revive";
    private const ConfigureAwaitOptions IgnoreFailure =
        ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext;

    private readonly TimeSpan revivalPeriod = TimeSpan.FromSeconds(2);
    private readonly SemaphoreSlim saving = new(1);
    private readonly RateMeter rate = new(services.Clock);
    private readonly ChangeSignal changes = new();

    private CancellationTokenSource? stop;
    private Task work = Task.CompletedTask;
    private long lastSaved;

    protected string Id => this.GetPrimaryKeyString();

    protected ExperimentServices Services => services;

    protected ResultFolder Folder => services.FolderOf(Id);

    protected TProgress Progress => store.State.Progress;

    protected ExperimentStatus Status
    {
        get => store.State.Status ?? throw ExperimentLookup.Unknown(Id);
        private set => store.State.Status = value;
    }

    /// <summary>The highest version of the stored state that this kind of experiment reads.</summary>
    protected virtual int NewestVersion => ExperimentRecord<TProgress>.FirstVersion;

    private bool IsRunning => store.State.Status?.State == ExperimentState.Running;

    private IRegistryGrain Registry => GrainFactory.GetGrain<IRegistryGrain>(0);

    /// <summary>No call reaches a newer release's state. Its reminder is left for a silo of that release to act on.</summary>
    public Task Invoke(IIncomingGrainCallContext context)
    {
        if (store.State.FormatVersion > NewestVersion)
        {
            if (context.InterfaceMethod.DeclaringType == typeof(IRemindable))
            {
                context.Response = Response.Completed;
                return Task.CompletedTask;
            }

            StateVersion.RefuseNewer($"Experiment {Id}", store.State.FormatVersion, NewestVersion);
        }

        return context.Invoke();
    }

    public async Task Submit(string specJson, int? batchSize = null)
    {
        string specFile = SpecFile.NameOf(specJson);
        if (store.State.Status?.SpecFile == specFile)
        {
            // Written again, so that the same command also mends a lost file.
            await WriteSpecAsync();
            await (Status.State is ExperimentState.Running or ExperimentState.Done ? GetStatus() : RestartAsync());
            return;
        }

        (string name, TProgress progress) = await AcceptOrRefuseAsync(specJson, batchSize);

        // Admitted first, so that a refused experiment leaves no folder.
        await AdmitAsync();
        await WriteSpecAsync();
        await RestartAsync(() =>
        {
            (store.State.Progress, store.State.TraceParent) = (progress, Activity.Current?.Id);
            Status = new() { Id = Id, Name = name, SpecFile = specFile, SubmittedAt = services.Clock.GetUtcNow() };
        });

        Task WriteSpecAsync() => Task.Run(() => SpecFile.Write(Folder, specJson));
    }

    public Task<ExperimentStatus?> GetStatus()
    {
        KeepWorking();
        return Task.FromResult(store.State.Status switch
        {
            { State: ExperimentState.Running } running => running with { Rate = rate.Read(running.Done) },
            { } stopped when !Folder.Exists =>
                stopped with { IsFolderMissing = true, Error = stopped.Error ?? ExperimentLookup.FolderRemoved(Id) },
            var status => status,
        });
    }

    public async Task<ExperimentStatus?> Watch()
    {
        await WaitUntilAsync(() => false);
        return await GetStatus();
    }

    public Task Pause() => Status.State is ExperimentState.Running or ExperimentState.Paused
        ? HaltAsync(ExperimentState.Paused)
        : throw Refusal("paused");

    public Task Resume() => Status.State switch
    {
        ExperimentState.Cancelled => throw Refusal("resumed"),
        ExperimentState.Paused or ExperimentState.Failed => RestartAsync(),
        _ => GetStatus(),
    };

    public Task Cancel() =>
        Status.State == ExperimentState.Done ? throw Refusal("cancelled") : HaltAsync(ExperimentState.Cancelled);

    /// <summary>The state outlasts the files, so a deletion that is cut off stays in the list to be repeated.</summary>
    public async Task Delete()
    {
        // Only an ID names a folder that is an experiment's own.
        _ = ExperimentLookup.KindOf(Id);
        await StopWorkAsync();
        await (store.State.Status is null
            ? ReleaseAsync()
            : EnterAsync(ExperimentState.Cancelled, ExperimentLookup.PartlyDeleted));

        // Before the folder goes, as a worker's late write would bring it back.
        await Task.WhenAll(services.Membership.CurrentSnapshot.Members.Values
            .Where(member => member.Status == SiloStatus.Active)
            .Select(member => GrainFactory.GetGrain<ISiloRunnerGrain>(member.SiloAddress.ToParsableString()).Forget(Id)));
        await DissolvePartsAsync();
        await Task.Run(Folder.Delete);
        try
        {
            await (store.RecordExists ? store.ClearStateAsync() : Task.CompletedTask);
            store.State = new();
            await Registry.Remove(Id);
        }
        finally
        {
            DeactivateOnIdle();
        }
    }

    public Task ReceiveReminder(string reminderName, TickStatus status) => IsRunning ? GetStatus() : ReleaseAsync();

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        stop?.CancelAsync() ?? Task.CompletedTask;

    public void Dispose()
    {
        stop?.Dispose();
        saving.Dispose();
    }

    /// <summary>Reads a new or changed specification and changes nothing.</summary>
    /// <returns>The experiment's name, and the progress to start from.</returns>
    /// <exception cref="InputException">The specification is not valid.</exception>
    protected abstract Task<(string Name, TProgress Progress)> AcceptAsync(string specJson, int? batchSize);

    /// <summary>Does what <see cref="Progress"/> says is left. It may be cut off at any await, and called again.</summary>
    protected abstract Task RunAsync(CancellationToken cancellation);

    /// <summary>Ends the other grains that hold parts of an experiment which is being deleted.</summary>
    protected virtual Task DissolvePartsAsync() => Task.CompletedTask;

    /// <param name="unit">What is counted, such as "solves". A new unit starts a new phase.</param>
    protected void Report(string unit, long done, long total)
    {
        if (unit != Status.Unit || done < Status.Done)
        {
            rate.Reset();
        }

        Status = Status with { Unit = unit, Done = done, Total = total };
        rate.Read(done);
        changes.Raise();
    }

    protected void ReportStores(StoreReading stores) => Status = Status with { Stores = stores };

    protected async Task SaveAsync()
    {
        await saving.WaitAsync();
        try
        {
            lastSaved = services.Clock.GetTimestamp();
            await store.WriteStateAsync();
        }
        catch (Exception error) when (error is InconsistentStateException || Failures.IsTransient(error))
        {
            // What the store now holds is unknown, so the next activation starts from that.
            DeactivateOnIdle();
            throw;
        }
        finally
        {
            saving.Release();
        }
    }

    /// <summary>Saves at most once a second, which bounds both the store's load and what a crash can cost.</summary>
    protected Task SaveNowAndThenAsync() =>
        services.Clock.GetElapsedTime(lastSaved).TotalSeconds < 1 ? Task.CompletedTask : SaveAsync();

    /// <summary>Runs the experiment from its saved progress, after <paramref name="change"/> has altered that.</summary>
    protected async Task RestartAsync(Action? change = null)
    {
        await StopWorkAsync();
        try
        {
            // Only now, as work that has just ended gives up its place and its reminder.
            await AdmitAsync();
        }
        finally
        {
            stop = null;
        }

        change?.Invoke();
        await EnterAsync(ExperimentState.Running);
        KeepWorking();
    }

    /// <summary>
    /// A long poll: ends when the condition holds, the experiment is not running, or a quarter of a second has passed.
    /// </summary>
    protected async Task WaitUntilAsync(Func<bool> condition)
    {
        KeepWorking();
        Task? timeout = null;
        while (IsRunning && !condition() && timeout is not { IsCompleted: true })
        {
            await Task.WhenAny(changes.Next, timeout ??= Task.Delay(TimeSpan.FromMilliseconds(250), services.Clock));
        }
    }

    private async Task<(string Name, TProgress Progress)> AcceptOrRefuseAsync(string specJson, int? batchSize)
    {
        try
        {
            return await AcceptAsync(specJson, batchSize);
        }
        catch (InputException error)
        {
            throw new RefusedException(error.Message);
        }
    }

    private RefusedException Refusal(string action) =>
        new($"Experiment {Id} is {Status.State.Name()}, so it cannot be {action}.");

    /// <summary>Starts the work unless it was started, or was stopped on purpose, since the state last changed.</summary>
    private void KeepWorking()
    {
        if (IsRunning && stop is null)
        {
            stop = new();
            DelayDeactivation(Timeout.InfiniteTimeSpan);
            work = WorkAsync(stop.Token);
        }
    }

    private async Task WorkAsync(CancellationToken cancellation)
    {
        // The work outlives the call that happened to start it, and must not carry that call's context.
        await Task.Yield();
        RequestContext.Clear();
        Activity.Current = null;
        using Activity? span = Instruments.Traces.StartActivity("experiment", ActivityKind.Internal, store.State.TraceParent)
            ?.SetTag("wpmec.experiment", Id);

        // Gauges are read off the grain's scheduler, where Orleans refuses store.State.
        ExperimentRecord<TProgress> watched = store.State;
        using IDisposable gauges = services.Instruments.Experiments.Watch(() => watched.Status!);
        services.Logger.Driving(Id);
        rate.Reset();
        try
        {
            await RunPatientlyAsync(cancellation);
            await EnterAsync(ExperimentState.Done);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && !Failures.IsTransient(error))
        {
            services.Logger.Failed(Id, error);
            span?.SetStatus(ActivityStatusCode.Error);

            // On a full disk the failure cannot be saved either, but whoever is watching still hears of it.
            await EnterAsync(ExperimentState.Failed, Failures.Describe(error)).ConfigureAwait(IgnoreFailure);
        }
    }

    private async Task RunPatientlyAsync(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await RunAsync(cancellation);
                return;
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested && Failures.IsTransient(error))
            {
                services.Logger.HeldUp(Id, error.Message);
                await Task.Delay(Failures.RetryDelay, services.Clock, cancellation);
            }
        }
    }

    private async Task StopWorkAsync()
    {
        await (stop ??= new()).CancelAsync();
        await work.ConfigureAwait(IgnoreFailure);
    }

    private async Task HaltAsync(ExperimentState state)
    {
        await StopWorkAsync();
        if (Status.State != ExperimentState.Done)
        {
            await EnterAsync(state);
        }
    }

    private async Task EnterAsync(ExperimentState state, string? error = null)
    {
        Status = Status with { State = state, Error = error };
        services.Logger.StateChanged(Id, state);
        changes.Raise();
        await SaveAsync();
        if (state != ExperimentState.Running)
        {
            await ReleaseAsync();
        }
    }

    /// <summary>Comes before the state is saved as running, so that a running experiment always has its reminder.</summary>
    private async Task AdmitAsync()
    {
        await Registry.Admit(Id);
        if (services.Settings.UseReminders)
        {
            await this.RegisterOrUpdateReminder(RevivalReminder, revivalPeriod, revivalPeriod);
        }
    }

    private async Task ReleaseAsync()
    {
        await Registry.Release(Id);
        if (services.Settings.UseReminders && await this.GetReminder(RevivalReminder) is { } reminder)
        {
            await this.UnregisterReminder(reminder);
        }

        DelayDeactivation(TimeSpan.Zero);
    }
}
