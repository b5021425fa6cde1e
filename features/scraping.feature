Feature: Reading the catalogue as data
  The rules are learned from values that the page shows. Once they are in rules/, these steps only check them.

  Scenario: Records from every page of the catalogue
    Given I open "/au/shop"
    And I learn "products" from these records:
      | name     | price  |
      | Flubber  | $12.50 |
      | Box Kite | $24.00 |
    Then extracting "products" should give 6 records
    When I click "Next"
    And I click "Next"
    Then extracting "products" should give these records:
      | name           | price  |
      | Magnetic Slime | $15.00 |
      | Flip Top       | $6.00  |
      | Pocket Kite    | $11.00 |
      | Arch Builder   | $33.00 |

  Scenario: A value whose row moves, and one that some products lack
    Given I open "/au/product/box-kite"
    And I learn "SKU" from the value "TB-1054"
    And I learn "Warranty" from the value "2 years"
    When I open "/us/product/flubber"
    Then extracting "SKU" should give "TB-1040"
    And extracting "Warranty" should give nothing
