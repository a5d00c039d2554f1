import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Reads } from '../http/operations.js';
import { AsOfQuery } from '../http/requests.js';
import { IndexOverview } from './overview.js';
import { DivisorView, LandmarkView, WeightsView } from './overview.dto.js';
import { ViewQuery } from './queries.dto.js';

@ApiTags('indexes')
@Controller('api/indexes/:index')
export class OverviewController {
  constructor(private readonly overview: IndexOverview) {}

  @Reads('divisors', 'read-published', "An index's published divisor on each day", [DivisorView])
  divisors(@Param('index') index: string, @Query() query: AsOfQuery): Promise<DivisorView[]> {
    return this.overview.divisors(index, query);
  }

  @Reads('weights', 'read-published', "An index's weights by country and sector", WeightsView)
  weights(@Param('index') index: string, @Query() query: ViewQuery): Promise<WeightsView> {
    return this.overview.weights(index, query);
  }

  @Reads('landmarks', 'read-published', 'The reviews, versions and restatements in its record', [LandmarkView])
  landmarks(@Param('index') index: string, @Query() query: AsOfQuery): Promise<LandmarkView[]> {
    return this.overview.landmarks(index, query);
  }
}
