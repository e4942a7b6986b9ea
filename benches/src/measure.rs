//! Runs jobs under criterion and reads its samples back.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use criterion::{Criterion, SamplingMode};

use crate::row::{Job, Outcome, Row};

const ROUNDS: usize = 3;

/// Nanoseconds for one item.
pub struct Timing {
    pub input: String,
    pub ours: f64,
    pub theirs: f64,
}

pub struct Bench {
    criterion: Criterion,
    folder: PathBuf,
}

impl Bench {
    pub fn new() -> Outcome<Self> {
        let folder = std::env::current_exe()?.with_file_name("samples");
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        let criterion = Criterion::default()
            .output_directory(&folder)
            .without_plots()
            .warm_up_time(Duration::from_millis(50))
            .measurement_time(Duration::from_millis(200))
            .sample_size(20)
            .nresamples(2_000);
        Ok(Self { criterion, folder })
    }

    /// The two sides of an input take turns, so that both meet the same load on the machine.
    pub fn row(&mut self, row: &Row) -> Outcome<Vec<Timing>> {
        let group = row.name.replace('/', "-");
        let timings = (row.pairs)()?.into_iter().enumerate().map(|(index, pair)| {
            let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
            for round in 0..ROUNDS {
                ours = ours.min(self.fastest(
                    &group,
                    &format!("{index}-period-{round}"),
                    &pair.ours,
                )?);
                theirs = theirs.min(self.fastest(
                    &group,
                    &format!("{index}-other-{round}"),
                    &pair.theirs,
                )?);
            }
            let items = pair.items as f64;
            Ok(Timing { input: pair.input, ours: ours / items, theirs: theirs / items })
        });
        timings.collect()
    }

    /// Nanoseconds a call in the fastest sample: other work on the machine only ever adds time.
    fn fastest(&mut self, group: &str, name: &str, job: &Job) -> Outcome<f64> {
        let mut benchmarks = self.criterion.benchmark_group(group);
        benchmarks.sampling_mode(SamplingMode::Flat);
        benchmarks.bench_function(name, |bencher| bencher.iter_custom(|count| job.time(count)));
        benchmarks.finish();
        let file = fs::read(self.folder.join(group).join(name).join("new/sample.json"))?;
        let samples: serde_json::Value = serde_json::from_slice(&file)?;
        let column = |name: &str| serde_json::from_value::<Vec<f64>>(samples[name].clone());
        let each =
            column("times")?.into_iter().zip(column("iters")?).map(|(time, count)| time / count);
        Ok(each.reduce(f64::min).ok_or("criterion took no sample")?)
    }
}
