import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Serves } from '../http/caller.js';
import { Reads } from '../http/operations.js';
import { AsOfQuery } from '../http/requests.js';
import { DivisorView, LandmarkView, WeightsView } from './overview.dto.js';
import { IndexOverview } from './overview.js';
import { ViewQuery } from './queries.dto.js';

@ApiTags('indexes')
@Controller('api/indexes/:index')
export class OverviewController {
  constructor(private readonly overview: IndexOverview) {}

  @Serves('levels')
  @Reads('divisors', 'read-published', "An index's published divisor on each day", [DivisorView])
  divisors(@Param('index') index: string, @Query() query: AsOfQuery): Promise<DivisorView[]> {
    return this.overview.divisors(index, query);
  }

  @Serves('closing')
  @Reads('weights', 'read-published', "An index's weights by country and sector", WeightsView)
  weights(@Param('index') index: string, @Query() query: ViewQuery): Promise<WeightsView> {
    return this.overview.weights(index, query);
  }

  @Serves('levels')
  @Reads('landmarks', 'read-published', 'The reviews, versions and restatements in its record', [LandmarkView])
  landmarks(@Param('index') index: string, @Query() query: AsOfQuery): Promise<LandmarkView[]> {
    return this.overview.landmarks(index, query);
  }
}
