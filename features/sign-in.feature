Feature: Signing in

  Background:
    Given I open "/au/sign-in"
    And I type "buyer@example.com" in "Email" field

  Scenario: The password comes from the environment, and stays out of reports
    When I type "{{env.DEMO_PASSWORD}}" in "Password" field
    And I click "Sign in"
    Then the URL should be "/au/profile"
    And "Sign out" should be visible

  Scenario: A wrong password is refused
    When I type "not the password" in "Password" field
    And I press "Enter" in "Password" field
    Then I should see "That email and password do not match"
