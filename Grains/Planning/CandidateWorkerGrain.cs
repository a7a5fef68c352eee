using Orleans.Concurrency;
using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Store.Plans;
using WpMec.Grains.Experiments;
using WpMec.Planning.Pairing;

namespace WpMec.Grains.Planning;

[GrainType("wpmec.candidate-worker")]
[StatelessWorker]
internal sealed class CandidateWorkerGrain(ExperimentServices services, SiloPlans plans) : Grain, ICandidateWorkerGrain
{
    public async Task<bool> Value(CandidateOrder order)
    {
        try
        {
            PlanStore store = services.StoreOf(order.Site);
            if (store.ReadGains(order.Batch) is null)
            {
                ValuedBatch batch = (await plans.PairingAsync(order.Site)).Value(order.Batch);
                store.WriteGains(order.Batch, batch.Gains);
                services.Instruments.Solved(batch.Solves, batch.Gaps, Method.Direct);
            }

            return true;
        }
        catch (Exception error) when (!Failures.IsTransient(error))
        {
            throw new WorkFailedException(error.Message);
        }
    }
}
